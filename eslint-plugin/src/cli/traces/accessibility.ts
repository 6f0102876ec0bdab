// Roles, names and visibility, as far as markup alone tells them. A snapshot has no computed styles.
import {
  attributeOf,
  classesOf,
  countVisits,
  findBelow,
  type DomElement,
  type DomNode,
  type DomPath,
} from './snapshots.js';

/** Longer text is content, and names nothing. */
const LONGEST_NAME = 80;
const LONGEST_TEXT = 2000;

const ROLES = new Map(
  Object.entries({
    article: 'article',
    aside: 'complementary',
    button: 'button',
    dialog: 'dialog',
    footer: 'contentinfo',
    form: 'form',
    header: 'banner',
    img: 'img',
    li: 'listitem',
    main: 'main',
    nav: 'navigation',
    ol: 'list',
    option: 'option',
    search: 'search',
    section: 'region',
    select: 'combobox',
    table: 'table',
    tbody: 'rowgroup',
    td: 'cell',
    textarea: 'textbox',
    th: 'columnheader',
    tr: 'row',
    ul: 'list',
  }),
);
const INPUT_ROLES = new Map(
  Object.entries({
    button: 'button',
    checkbox: 'checkbox',
    file: 'button',
    image: 'button',
    number: 'spinbutton',
    radio: 'radio',
    range: 'slider',
    reset: 'button',
    search: 'searchbox',
    submit: 'button',
  }),
);
const NAMED_BY_CONTENT =
  /^(button|link|heading|tab|menuitem\w*|option|checkbox|radio|switch|treeitem|columnheader|tooltip)$/;
const FIELD = /^(input|select|textarea)$/;
const WITHOUT_TEXT = /^(style|script|noscript|select|textarea|head)$/;
const INLINE = /^(a|b|em|i|mark|small|span|strong|u)$/;

export function roleOf(element: DomElement): string | undefined {
  const { tag } = element;
  const given = attributeOf(element, 'role')?.match(/[a-z]+/)?.[0];
  if (given) return given;
  if (tag === 'input') return INPUT_ROLES.get(attributeOf(element, 'type') ?? '') ?? 'textbox';
  if (tag === 'a') return 'href' in element.attributes ? 'link' : undefined;
  return /^h[1-6]$/.test(tag) ? 'heading' : ROLES.get(tag);
}

export function isHidden(element: DomElement): boolean {
  const { tag, attributes } = element;
  if ('hidden' in attributes || attributes['aria-hidden'] === 'true') return true;
  if (tag === 'dialog' && !('open' in attributes)) return true;
  if (/display:\s*none|visibility:\s*hidden/.test(attributeOf(element, 'style') ?? '')) return true;
  const names = attributeOf(element, 'class') ?? '';
  // `hidden sm:block` is shown on a wide screen, and Bootstrap shows `fade` by adding `show`.
  if (/(^|\s)(hidden|d-none)(\s|$)/.test(names)) return !/[:-](block|flex|grid|inline)\b/.test(names);
  return /(^|\s)fade(\s|$)/.test(names) && !classesOf(element).some((name) => name === 'show' || name === 'in');
}

/** The start of an element's text. What a user can type into is left out. */
export function textIn(element: DomElement): string {
  let text = '';
  const add = (node: DomNode): void => {
    countVisits(element);
    if (text.length > LONGEST_TEXT) return;
    if (typeof node === 'string') text += node.trim() === '' ? ' ' : node;
    else if (node.tag === 'img') text += ` ${attributeOf(node, 'alt') ?? ''} `;
    else if (!WITHOUT_TEXT.test(node.tag) && !('contenteditable' in node.attributes)) {
      const gap = INLINE.test(node.tag) ? '' : ' ';
      text += gap;
      node.children.forEach(add);
      text += gap;
    }
  };
  add(element);
  return text.replace(/\s+/g, ' ').trim();
}

export function asName(text: string | undefined): string | undefined {
  const name = text?.replace(/\s+/g, ' ').trim();
  return name && name.length <= LONGEST_NAME ? name : undefined;
}

function textOfFirst(path: DomPath, test: (element: DomElement) => boolean): string | undefined {
  const found = findBelow(path.slice(0, 1), test)?.at(-1);
  return found && asName(textIn(found));
}

/** The name that ARIA attributes give the end of a path. */
export function ariaLabelOf(path: DomPath): string | undefined {
  const element = path.at(-1);
  const id = element && attributeOf(element, 'aria-labelledby')?.match(/\S+/)?.[0];
  const byOther = id && textOfFirst(path, ({ attributes }) => attributes.id === id);
  return byOther || (element && asName(attributeOf(element, 'aria-label')));
}

function fieldLabelOf(field: DomElement, path: DomPath): string | undefined {
  if (/^(submit|button|reset)$/.test(attributeOf(field, 'type') ?? '')) return asName(attributeOf(field, 'value'));
  const id = attributeOf(field, 'id');
  const around = path.findLast(({ tag }) => tag === 'label');
  return (
    (id && textOfFirst(path, ({ tag, attributes }) => tag === 'label' && attributes.for === id)) ||
    (around && asName(textIn(around))) ||
    asName(attributeOf(field, 'placeholder'))
  );
}

/** The accessible name of the end of a path. The text of a paragraph or a cell is no name. */
export function labelOf(path: DomPath): string | undefined {
  const element = path.at(-1);
  if (!element) return undefined;
  const isControl = NAMED_BY_CONTENT.test(roleOf(element) ?? '') || /^(a|label|summary)$/.test(element.tag);
  return (
    ariaLabelOf(path) ??
    (FIELD.test(element.tag) ? fieldLabelOf(element, path) : isControl ? asName(textIn(element)) : undefined) ??
    asName(attributeOf(element, 'alt') ?? attributeOf(element, 'title'))
  );
}
