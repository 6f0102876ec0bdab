import { moduleOf } from '../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { walk } from '../../../syntax/walk.js';

const STRINGS = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** May say yes of code that has none, such as a template with `//` in it. Never says no of code that has one. */
export function holdsComment(code: string): boolean {
  // A quote inside a regular expression or a template is no string, and would hide what follows it.
  return /\/[/*]/.test(/[`/]/.test(code.replace(STRINGS, '')) ? code : code.replace(STRINGS, ''));
}

/** Whether a comment lies between the start of a node and `end`, outside the nodes in `kept`. */
export function hasCommentIn(node: Node, end = endOf(node), kept: Node[] = []): boolean {
  const { text, keys } = moduleOf(node);
  const skipped: Node[] = [];
  walk(node, keys, (inner) => {
    const isSkipped = kept.includes(inner) || inner.type === 'Literal' || inner.type === 'TemplateElement';
    if (isSkipped && startOf(inner) < end) skipped.push(inner);
    return !isSkipped;
  });
  skipped.sort((one, other) => startOf(one) - startOf(other));
  const gapEnds = [...skipped.map(startOf), end];
  return [startOf(node), ...skipped.map(endOf)].some((from, at) => /\/[/*]/.test(text.slice(from, gapEnds[at])));
}
