// Which page a test is on at a given line. The answer only names a class, so a wrong one breaks nothing.
import type { SourceFile } from '../../../analysis/index.js';
import { groupOf, testCallsAround } from '../../../analysis/specs/index.js';
import { termOf } from '../../../proof/term-of.js';
import { spell } from '../../../proof/terms.js';
import { memoize } from '../../../syntax/memo.js';
import { callsWithin, idOfNode, textOf } from '../../../syntax/module.js';
import { calleeName, literalText } from '../../../syntax/names.js';
import { contains, endOf, receiverOf, startOf, type Call, type Node } from '../../../syntax/nodes.js';
import { evaluate } from '../../../values/evaluate.js';
import { HOLE } from '../../../values/value.js';
import { routineAround, runnersIn } from './lifetimes.js';
import type { Site } from './sites.js';

export interface Whereabouts {
  /** The address last opened or waited for. Its unknown parts are `HOLE`s. */
  url?: string;
  /** The class of the page object that the test used since. */
  classId?: string;
  /** The title of the `describe` around the line. */
  group?: string;
}

interface Move extends Whereabouts {
  call: Call;
  routine?: Node;
  /** The tab, where that is known. */
  page?: string;
}

const NAVIGATES = /^(goto|waitForURL|toHaveURL)$/;
const LEADS_AWAY = /link|href|submit|search|check-?out|log ?(in|out)|sign ?(in|out|up)|['"]Enter['"]/i;

function urlIn(argument: Node, { env }: SourceFile): string | undefined {
  if ('regex' in argument) return argument.regex.pattern.replace(/\\([/.-])/g, '$1').replace(/\\\w|\.[*+]|[$^]/g, HOLE);
  const value = evaluate(argument, env);
  return value.kind === 'string' ? value.text : undefined;
}

function moveAt(call: Call, file: SourceFile): Omit<Move, 'call'> | undefined {
  const [name, receiver, [argument]] = [calleeName(call), receiverOf(call), call.arguments];
  if (!receiver || (name === 'toHaveURL' && /\bnot$/.test(textOf(receiver)))) return undefined;
  const term = receiver.type === 'Identifier' ? termOf(receiver, file.env) : undefined;
  if (term?.kind === 'instance') return LEADS_AWAY.test(name) ? {} : { classId: idOfNode(term.of.node) };
  if (NAVIGATES.test(name) && argument) {
    const url = urlIn(argument, file);
    // A pattern such as `/sort=price/` is about the query, and says nothing of the page.
    return /^[^/]*=/.test(url ?? '') ? undefined : { url, page: term && spell(term) };
  }
  return /^(click|press)$/.test(name) && LEADS_AWAY.test(textOf(call)) ? {} : undefined;
}

const movesIn = memoize((file: SourceFile): Move[] =>
  file.module.outline.calls.flatMap((call) => {
    const move = moveAt(call, file);
    return move ? { ...move, call, routine: routineAround(call, file) } : [];
  }),
);

export function whereaboutsOf({ call, file, root }: Site): Whereabouts {
  const routine = routineAround(call, file);
  const isInTest = runnersIn(file).has(routine);
  const carriesOn = !!routine && !!root.binding && !contains(routine, root.binding.id);
  const precedes = (move: Move): boolean => {
    if (move.page && root.isPage && move.page !== root.recipe?.root) return false;
    if (move.routine === routine) return endOf(move.call) <= startOf(call);
    const runner = isInTest ? runnersIn(file).get(move.routine) : undefined;
    if (!runner || endOf(move.call) > startOf(call) || !contains(groupOf(runner, file), call)) return false;
    return runner.kind === 'test' ? carriesOn : /^before/.test(runner.path.at(-1) ?? '');
  };
  // Tests often name their locators first, and then open the page.
  const opensNext = (move: Move): boolean => move.routine === routine && calleeName(move.call) === 'goto';
  const { url, classId } = movesIn(file).findLast(precedes) ?? movesIn(file).find(opensNext) ?? {};
  const describe = testCallsAround(call, file).findLast(({ kind }) => kind === 'describe');
  return { url, classId, group: literalText(describe?.call.arguments[0]) };
}

/** The addresses that a class opens. */
export function urlsOpenedBy(declaration: Node, file: SourceFile): string[] {
  return callsWithin(declaration).flatMap((call) => {
    const [argument] = call.arguments;
    return (calleeName(call) === 'goto' && argument && urlIn(argument, file)) || [];
  });
}
