import type { Node } from '../syntax/nodes.js';
import { HOLE, type StringValue, type Value } from './value.js';

const MAX_TEXT_LENGTH = 2000;
const MAX_SOURCES = 32;

/** Whether a selector could start after this text, rather than a quoted value or the rest of a name. */
function isSelectorPosition(before: string): boolean {
  const unquoted = before.replace(/"[^"]*"|'[^']*'/g, '');
  return /(^|[\s>+~,]|\b(css|xpath)=)$/.test(unquoted) && !/["']|\[[^\]]*$|text=/.test(unquoted);
}

/** The string that a template or a `+` makes. Plain `string` parts are the template's own text. */
export function concatenate(node: Node, parts: (string | Value)[]): StringValue {
  let text = '';
  const sources = new Set<Node>();
  for (const part of parts) {
    if (typeof part === 'string') {
      if (part !== '') sources.add(node);
      text += part;
    } else if (part.kind === 'string') {
      if (isSelectorPosition(text)) for (const source of part.sources) sources.add(source);
      text += part.text;
    } else text += HOLE;
    if (text.length > MAX_TEXT_LENGTH) text = text.slice(0, MAX_TEXT_LENGTH) + HOLE;
  }
  return { kind: 'string', text, sources: [...sources].slice(0, MAX_SOURCES) };
}
