// The helpers of specs that become methods under their own names.
import { isHollow, verdictOfFunction } from '../../../../analysis/assertions/index.js';
import { hasVerifyPrefix } from '../../../../analysis/index.js';
import { callsWithin } from '../../../../syntax/module.js';
import { literalText } from '../../../../syntax/names.js';
import { contains } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import type { Helper } from '../../engine/methods/helpers.js';
import { hashFor } from '../../engine/methods/ids.js';
import type { Round } from '../../engine/methods/round.js';
import type { PlannedMethod } from '../../plan/format.js';
import { referencesIn } from '../../text/references.js';
import { fillsIn } from './neighbours.js';

const RECITES_MECHANICS =
  /^(click|doubleClick|dblclick|press|tap|hover|fill|type)\w*(Button|Btn|Link|Icon|Input|Field|Textbox|Checkbox|Dropdown)\d*$|(And|Then)(Click|Press|Tap|Hover|Fill|Type)/i;

/** Only a method that is named as a check may assert, and it must. */
function isNamedTruly({ binding, fn, file }: Helper, verifies: boolean): boolean {
  const { name } = binding.id;
  const asserts = referencesIn(fn).some(
    (node) =>
      /^(expect|assert)/.test(node.name) &&
      node.name !== name &&
      node.parent.type !== 'VariableDeclarator' &&
      !contains(fn, bindingOf(node)?.id ?? file.module.program),
  );
  if (!hasVerifyPrefix(name, file.settings)) return !asserts && !RECITES_MECHANICS.test(name);
  const verdict = verdictOfFunction({ kind: 'function', node: fn, env: file.env }, file, { allowWaits: false });
  return verifies && !isHollow(verdict);
}

/** Test data belongs in the spec. */
function typesFixedText({ fn, file }: Helper): boolean {
  return callsWithin(fn).some((call) => call.arguments.some((given) => literalText(given)) && fillsIn(call, file));
}

export function helperMethods(helpers: Helper[], round: Round, verifies: boolean): PlannedMethod[] {
  return helpers
    .filter((helper) => isNamedTruly(helper, verifies) && !typesFixedText(helper))
    .filter(({ home, binding }) => round.classes.isFreeForMethod(home, binding.id.name))
    .map(({ file, binding: { id } }) => ({ name: id.name, id: hashFor(round, file, id.name) }));
}
