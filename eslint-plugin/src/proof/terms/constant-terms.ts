import { textOfDefinition } from '../names/constants.js';
import { isLiteralObject, type Definition } from '../names/definitions.js';
import { joinText, type CallFrame, type Term } from './terms.js';

/** The term of a constant text, or `otherwise` with the table that it is. */
export function termOfDefinition(definition: Definition | undefined, frame: CallFrame, otherwise: () => Term): Term {
  const text = textOfDefinition(definition, frame);
  if (text !== undefined) return joinText([text]);
  const term = otherwise();
  return term.kind === 'other' && isLiteralObject(definition) ? { ...term, table: definition, mayChange: false } : term;
}
