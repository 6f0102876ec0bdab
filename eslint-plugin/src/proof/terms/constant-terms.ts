import { Module } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { enclosingFunction } from '../../syntax/nodes.js';
import { isOnlyRead } from '../changes/table-writes.js';
import { textOfDefinition } from '../names/constants.js';
import { isLiteralObject, type Definition } from '../names/definitions.js';
import { termIn } from './term-of.js';
import { GIVEN_UP, joinText, spell, type CallFrame, type Term } from './terms.js';

const MAX_OPTIONS = 6;

function isFixed({ constant, form }: Term): boolean {
  return !!constant || (form?.head === 'RegExp' && form.parts.every(isFixed));
}

/** A number, a flag or a pattern, or a few of them as options, which is the same in whatever file it is written. */
function fixedTermOf(
  definition: Exclude<Definition, Module>,
  { env, code, depth, budget }: CallFrame,
): Term | undefined {
  const isOptions = isLiteralObject(definition) && definition.properties.length <= MAX_OPTIONS;
  if (!isOptions && !/^(Literal|(Unary|Binary|Logical|New)Expression)$/.test(definition.type)) return undefined;
  if (definition.type === 'NewExpression' && calleeName(definition) !== 'RegExp') return undefined;
  const term = termIn(definition, { env, code, budget, depth: depth + 1 });
  const areFixed = term.entries && [...term.entries.values()].every(isFixed) && isOnlyRead(definition, undefined, code);
  return isFixed(term) || areFixed ? term : undefined;
}

/** The term of a constant, or `otherwise` with what the definition adds to it. */
export function termOfDefinition(definition: Definition | undefined, frame: CallFrame, otherwise: () => Term): Term {
  if (!definition || definition instanceof Module) return otherwise();
  const text = textOfDefinition(definition, frame);
  const fixed = text === undefined ? fixedTermOf(definition, frame) : joinText([text]);
  const term = fixed ?? otherwise();
  if (fixed || term.kind !== 'other') return term;
  if (isLiteralObject(definition)) return { ...term, table: definition, mayChange: false };
  // What a module computed as it loaded stays what it is.
  return enclosingFunction(definition) || term.code === spell(GIVEN_UP) ? term : { ...term, mayChange: false };
}
