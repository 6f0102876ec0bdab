import { moduleOf } from '../../syntax/module.js';
import { contains, startOf, type Node } from '../../syntax/nodes.js';
import { evaluate } from '../../values/evaluate.js';
import { HOLE, type Value } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { brittlenessOf, type Brittleness } from './brittleness.js';
import { handedSelectorsIn, type RawSelector } from './handed-selectors.js';
import { selectorUsesIn, takesRawSelector } from './uses.js';

/** The raw selectors that a file gives to Playwright, itself or through a helper. */
function rawSelectorsIn(file: SourceFile): RawSelector[] {
  const given = selectorUsesIn(file).flatMap((use): RawSelector[] => {
    const value = use.kind !== 'query' && takesRawSelector(use) ? evaluate(use.argument, file.env) : undefined;
    return value?.kind === 'string' ? [{ call: use.call, argument: use.argument, value }] : [];
  });
  return [...given, ...handedSelectorsIn(file)].sort((one, other) => startOf(one.call) - startOf(other.call));
}

interface Place {
  node: Node;
  text: string;
}

/** Where a selector's fault is written: in the string of this file that has it, else where the selector is used. */
function placesAtFault(
  { argument, value }: RawSelector,
  faultOf: (text: string) => string | undefined,
  file: SourceFile,
): Place[] {
  // A choice between strings has no text of its own, so each of them is judged.
  const isChoice = value.text === HOLE;
  const fault = isChoice ? undefined : faultOf(value.text);
  if (!isChoice && !fault) return [];
  const pieces = value.sources.flatMap((node): Place[] => {
    const piece = moduleOf(node) === file.module ? evaluate(node, file.env) : undefined;
    return piece?.kind === 'string' ? [{ node, text: piece.text }] : [];
  });
  if (isChoice) return pieces.filter(({ text }) => faultOf(text));
  const [shortest] = pieces
    .filter(({ text }) => faultOf(text) === fault)
    .sort((one, other) => one.text.length - other.text.length);
  return [shortest ?? { node: argument, text: value.text }];
}

export interface BrittleSelector extends Place {
  fault: Brittleness;
  /** The calls that put it to use. */
  calls: Node[];
}

export function brittleSelectorsIn(file: SourceFile, maxDepth: number, forbidsCss: boolean): BrittleSelector[] {
  const judge = (text: string): Brittleness | undefined => brittlenessOf(text, maxDepth, forbidsCss);
  const found = new Map<Node, BrittleSelector>();
  for (const selector of rawSelectorsIn(file)) {
    for (const { node, text } of placesAtFault(selector, (text) => judge(text)?.kind, file)) {
      // A constant from another file counts once, where this file first uses it.
      const written = node === selector.argument ? (selector.value.sources.at(-1) ?? node) : node;
      if (!found.has(written)) found.set(written, { node, text, fault: judge(text) as Brittleness, calls: [] });
      found.get(written)?.calls.push(selector.call);
    }
  }
  return [...found.values()];
}

/** Whether a selector's text stands in the call itself, rather than under a name. */
export function isSpelledInPlace(argument: Node, value: Value): boolean {
  return (
    value.kind === 'string' &&
    value.sources.some((source) => moduleOf(source) === moduleOf(argument) && contains(argument, source))
  );
}
