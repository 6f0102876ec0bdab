// Finds the lines of specs that do all that a method of the suite does, and nothing else.
import type { SourceFile } from '../../../../analysis/index.js';
import { API_MEMBERS, ASYNC_MATCHERS } from '../../../../playwright/api.js';
import { awaitedCallOf, commandsOf, commandsOfMethod, methodBehind } from '../../../../proof/steps/commands.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { joinText, other, spell, type InstanceTerm, type Term } from '../../../../proof/terms/terms.js';
import { remembered } from '../../../../syntax/memo.js';
import { callsWithin, idOfNode, moduleOf, textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { enclosingFunction, receiverOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { walk } from '../../../../syntax/walk.js';
import { groupBy } from '../../tally.js';
import { formatOf, quoted } from '../../text/format.js';
import { referencesIn } from '../../text/references.js';
import { isEarly } from '../actions/paths.js';
import { plainTypeOf } from '../actions/slots.js';
import { blocksIn, canBeRewritten } from '../actions/statements.js';
import type { CallSite, Receiver } from '../methods/calls.js';
import { canBeGiven, nameableAt } from '../methods/receivers.js';
import type { Round } from '../methods/round.js';
import { knownMethodsOf, verbOf, type KnownMethod } from './known-methods.js';

interface Argument {
  code: string;
  node?: Node;
  term: Term;
  type?: string;
}

/** The expression of the spec that is spelled so, or a literal where the spec has it in a page object. */
function argumentFor(spelled: string, statements: Node[], file: SourceFile): Argument | undefined {
  let node: Node | undefined;
  for (const statement of statements) {
    walk(statement, moduleOf(statement).keys, (inner) => {
      const { parent } = inner;
      const isPassed =
        parent?.type === 'CallExpression'
          ? parent.callee !== inner
          : parent?.type === 'Property'
            ? parent.value === inner
            : parent?.type === 'TemplateLiteral' && inner.type !== 'TemplateElement';
      if (!node && isPassed && spell(termOf(inner, file.env)) === spelled) node = inner;
      return !node;
    });
  }
  if (node) return { node, code: textOf(node), term: termOf(node, file.env), type: plainTypeOf(node, file) };
  if (/^\d+$/.test(spelled)) return { code: spelled, term: other(spelled), type: 'number' };
  if (!/^"(?:\\.|[^"\\\uFFF9])*"$/.test(spelled)) return undefined;
  const text = JSON.parse(spelled) as string;
  return { code: quoted(text, formatOf(file.module)), term: joinText([text]), type: 'string' };
}

/** Whether the compiler is sure to let the method take this argument. */
function accepts({ fn, commands }: KnownMethod, { type, code }: Argument, at: number, file: SourceFile): boolean {
  const param = fn.params[at] as Node;
  const id = param.type === 'AssignmentPattern' ? param.left : param;
  const annotation =
    'typeAnnotation' in id && id.typeAnnotation?.type === 'TSTypeAnnotation'
      ? id.typeAnnotation.typeAnnotation
      : undefined;
  if (!formatOf(file.module).isTypeScript) return true;
  if (!annotation) return param.type !== 'AssignmentPattern' || (!!type && plainTypeOf(param.right, file) === type);
  const types = textOf(annotation)
    .replaceAll('"', "'")
    .split(/\s*\|\s*/);
  // `fill` takes nothing but a string, so what the spec gave it is one.
  const known = type ?? (commands.some((command) => command.includes(`.fill(<value ${at}>`)) ? 'string' : undefined);
  return types.some((one) => /^(any|unknown)$/.test(one) || one === known || one === code.replaceAll('"', "'"));
}

function siteFor(
  method: KnownMethod,
  statements: Node[],
  commands: string[],
  file: SourceFile,
  round: Round,
): CallSite | undefined {
  const { owner, name, fn, passed, pattern } = method;
  const match = pattern.exec(commands.join('\n'));
  if (!match) return undefined;
  const args = [...Array(passed).keys()].map((at) => argumentFor(match.groups?.[`v${at}`] ?? '', statements, file));
  if (!args.every((argument) => !!argument)) return undefined;
  const isOnce = commands.length === 1 && passed === 1 && method.commands[0]?.split('<value 0>').length === 2;
  if (!isOnce && !args.every(({ node }) => !node || isEarly(node, file))) return undefined;

  const sendsThem = (self: InstanceTerm): boolean => {
    const run = methodBehind(self, name, file.env);
    if (!run || idOfNode(run) !== idOfNode(fn)) return false;
    return (
      commandsOfMethod(
        self,
        name,
        args.map(({ term }) => term),
        file.env,
      )?.join('\n') === commands.join('\n')
    );
  };
  const call = awaitedCallOf(statements.at(-1) as Node) as Call;
  let receiver: Receiver | undefined = nameableAt(call, file).find(
    ({ term }) => round.classes.of(term)?.lineage.includes(owner.id) && sendsThem(term),
  );
  // One click that happens to be another screen's is no reason to bring that screen's class into a test.
  if (!receiver && (commands.length > 1 || verbOf(commands[0] ?? '') === 'goto')) {
    const page = statements
      .flatMap((node) => referencesIn(node))
      .find((node) => spell(termOf(node, file.env)) === match.groups?.root);
    const made = page && termOf(page, file.env);
    const self: InstanceTerm = {
      kind: 'instance',
      of: method.of,
      code: '<made>',
      argument: (at) => (at === 0 ? made : undefined),
    };
    if (page && canBeGiven(owner, page, file) && sendsThem(self)) receiver = { of: owner, page };
  }
  if (receiver && args.every((argument, at) => accepts(method, argument, at, file)))
    return { file, receiver, args, replaced: statements };
  // The call might not compile, and a new method for these steps would be a copy of this one.
  if (receiver) round.leave(statements);
  return undefined;
}

function callsPageObject(statement: Node, file: SourceFile): boolean {
  return termOf(receiverOf(awaitedCallOf(statement) as Call) as Node, file.env).kind === 'instance';
}

function methodsByVerb({ classes, bench }: Round): Map<string, KnownMethod[]> {
  const methods = [...groupBy(classes.suite.classes, ({ module }) => module)].flatMap(([module, own]) => {
    const file = bench.open(module.path, module);
    return own.flatMap((known) => knownMethodsOf(known, file));
  });
  // The longest comes first, and of equal ones the one that leaves least to its caller.
  methods.sort((one, other) => other.commands.length - one.commands.length || one.passed - other.passed);
  return groupBy(methods, ({ commands }) => verbOf(commands[0] ?? ''));
}

function isPlaywrights(statement: Node | undefined): boolean {
  const call = statement && awaitedCallOf(statement);
  return !!call && (API_MEMBERS.has(calleeName(call)) || ASYNC_MATCHERS.has(calleeName(call)));
}

function findIn(
  block: Node[],
  file: SourceFile,
  round: Round,
  byVerb: Map<string, KnownMethod[]>,
  called: Set<string>,
): void {
  const sent = new Map<number, string[] | undefined>();
  const sentAt = (at: number): string[] | undefined =>
    remembered(sent, at, () => {
      const statement = block[at];
      const call = statement && round.isFree(statement) ? awaitedCallOf(statement) : undefined;
      // A call of a page object can be part of a longer method, but a run of nothing else is as its author wanted it.
      const isNearStep = [block[at - 1], statement, block[at + 1]].some(isPlaywrights);
      return call && isNearStep && called.has(calleeName(call)) ? commandsOf(statement as Node, file.env) : undefined;
    });
  for (let from = 0; from < block.length; from++) {
    for (const method of byVerb.get(verbOf(sentAt(from)?.[0] ?? '')) ?? []) {
      const commands: string[] = [];
      let to = from;
      while (commands.length < method.commands.length && sentAt(to)) commands.push(...(sentAt(to++) ?? []));
      if (commands.length !== method.commands.length || !method.pattern.test(commands.join('\n'))) continue;
      const statements = block.slice(from, to);
      if (statements.every((node) => callsPageObject(node, file)) || !statements.every(canBeRewritten)) continue;
      const site = siteFor(method, statements, commands, file, round);
      if (!site) continue;
      round.add({ home: method.owner, name: method.name, sites: [site] });
      from = to - 1;
      break;
    }
  }
}

/** Looks through all specs, or through the bodies of some of their functions. */
export function findKnownSteps(round: Round, only?: { file: SourceFile; fn: Node }[]): void {
  if (only?.length === 0) return;
  const byVerb = methodsByVerb(round);
  const methods = [...byVerb.values()].flat();
  const called = new Set([
    'waitForSelector',
    ...methods.flatMap(({ fn, commands }) => [...callsWithin(fn).map(calleeName), ...commands.map(verbOf)]),
  ]);
  if (methods.length === 0) return;
  for (const file of only ? new Set(only.map((each) => each.file)) : round.specs) {
    for (const block of blocksIn(file)) {
      const isWanted = only?.some(({ fn }) => block[0] && fn === enclosingFunction(block[0])) ?? true;
      if (isWanted) findIn(block, file, round, byVerb, called);
    }
  }
}
