import type { Call, Node } from '../syntax/nodes.js';
import { argumentsOf } from './calls.js';
import type { Env } from './env.js';
import { exactText, HOLE, UNKNOWN, type StringValue, type Value } from './value.js';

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

/** What `util.format` makes of a pattern. It is written where the pattern is. */
export function formatted(call: Call, env: Env): Value {
  const given = argumentsOf(call, env);
  const pattern = given(0);
  if (pattern?.kind !== 'string') return UNKNOWN;
  let position = 0;
  const fill = (mark: string): string => (mark === '%%' ? '%' : (exactText(given(++position) ?? UNKNOWN) ?? HOLE));
  return { ...pattern, text: pattern.text.replace(/%[sdifjoO%]/g, fill).slice(0, MAX_TEXT_LENGTH) };
}
