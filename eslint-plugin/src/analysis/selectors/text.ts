// What a string looks like, as a selector.
import { HOLE } from '../../values/value.js';

const TAG = String.raw`(?:a|article|aside|body|button|canvas|dialog|div|footer|form|h[1-6]|header|html|iframe|img|input|label|li|main|nav|ol|option|p|section|select|span|svg|table|tbody|td|textarea|th|thead|tr|ul)`;
const ENGINE = /^(?:css|xpath|text|id|role|data-test(?:id|-id)?|internal:[\w-]+)=/;
const XPATH = /^(?:\*?xpath\s*=|\(*\.{0,2}\/\/|\.\.(?:\/|$))/;
const CSS = new RegExp(
  String.raw`^[#.][a-z_\-${HOLE}]|^[\w-]*\[[\w-]+(?:[*^$~|]?=|\])|^[a-z][\w-]*[#.][a-z_]|:(?:has|nth|not|text|visible|first|last)\b|>>|[\w\])] ?> ?[\w.#[*]|^${TAG}(?:\s+(?:${TAG}\b|[#.[]\S))`,
  'i',
);
const BARE_TAG = new RegExp(`^${TAG}$`);

export function isXPath(text: string): boolean {
  return XPATH.test(text.trim());
}

/** CSS, XPath or an engine prefix. A bare word is not enough: it may as well be a label. */
export function looksLikeSelector(text: string): boolean {
  const trimmed = text.trim();
  return ENGINE.test(trimmed) || XPATH.test(trimmed) || CSS.test(trimmed);
}

/** Text and role engines say what a user sees, as `getByText` and `getByRole` do. */
export function isSemanticSelector(text: string): boolean {
  return /^\s*(?:text=|role=|["'])/.test(text);
}

const GENERIC = new RegExp(
  String.raw`^(?:${TAG}|\*)?(?:\[(?:type|role)=["']?[a-z]+["']?\]|\[(?:disabled|required|selected)\]|:(?:visible|checked|focus|enabled|disabled))*$`,
);

/** `h1` or `button[type=submit]` is a different element on every page. */
export function isGenericSelector(text: string): boolean {
  return text.split(/\s*[,>]\s*|\s+/).every((part) => GENERIC.test(part));
}

export function isBareTag(text: string): boolean {
  return BARE_TAG.test(text);
}
