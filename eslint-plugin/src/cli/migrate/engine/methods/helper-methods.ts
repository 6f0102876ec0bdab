// Turns a spec's helpers into methods, and their calls into calls of those.
import type { SourceFile } from '../../../../analysis/index.js';
import { isInSpecPageObject } from '../../../../analysis/specs/index.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { shapeOf } from '../../../../proof/steps/same-body.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { classMembers } from '../../../../syntax/members.js';
import { callsWithin, moduleOf, textOf } from '../../../../syntax/module.js';
import {
  closest,
  contains,
  endOf,
  startOf,
  type Call,
  type ClassNode,
  type FunctionNode,
  type Node,
} from '../../../../syntax/nodes.js';
import { bindingOf, lookup, writesTo, type Binding } from '../../../../syntax/scopes.js';
import type { PlannedMethod } from '../../plan/format.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { applyEdits, continuesStatement, indentAt, removal, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import { isEarly } from '../actions/paths.js';
import { canBeRewritten, commentsAbove } from '../actions/statements.js';
import { findKnownSteps } from '../reuse/known-steps.js';
import type { CallSite, Receiver } from './calls.js';
import { compilesAsMethod } from './helper-types.js';
import { helperOf, type Helper } from './helpers.js';
import { hashFor, hashOf } from './ids.js';
import { Ledger } from './ledger.js';
import { accessIn } from './method-code.js';
import { receiverFor } from './receivers.js';
import type { Round } from './round.js';

/** `function name() {}` or `const name = () => {}`, where the spec keeps it to itself. */
function bindingOfHelper(fn: FunctionNode): Binding | undefined {
  const declarator =
    fn.parent.type === 'VariableDeclarator' && fn.parent.parent.declarations.length === 1 ? fn.parent : undefined;
  const id = fn.type === 'FunctionDeclaration' ? fn.id : declarator?.id;
  const binding = id?.type === 'Identifier' && !id.typeAnnotation ? lookup(id.name, fn.parent) : undefined;
  if (!binding || binding.id !== id || writesTo(binding).length > 0) return undefined;
  const { declaration } = binding;
  // One that calls itself would have its call rewritten inside the code that goes.
  if (referencesOf(binding).some((use) => contains(fn.body ?? fn, use))) return undefined;
  const isLeanedOn = continuesStatement(moduleOf(fn).text, endOf(declaration));
  return /^(Program|BlockStatement)$/.test(declaration.parent?.type ?? '') && !isLeanedOn ? binding : undefined;
}

/** Where the comment that describes a declaration starts. */
function startWithComment(declaration: Node): number {
  const before = moduleOf(declaration).text.slice(0, startOf(declaration));
  const block = /\*\/[ \t]*\r?\n[ \t]*$/.test(before) ? before.lastIndexOf('/**') : -1;
  if (block >= 0 && before.indexOf('*/', block) === before.lastIndexOf('*/')) return block;
  const [first] = commentsAbove(declaration);
  return first ? before.indexOf('//', first.start) : startOf(declaration);
}

function commentOf({ declaration }: Binding): string {
  return moduleOf(declaration).text.slice(startWithComment(declaration), startOf(declaration));
}

/** A comment without the tag for a parameter that goes, or nothing if that was all it said. */
function withoutTag(comment: string, parameter: string): string {
  const tag = `@param\\s+(\\{.*?\\}\\s+)?${parameter.replaceAll('$', '\\$')}(?![\\w$])((?!\\*/)[^@\\r\\n])*`;
  const rest = comment.replace(new RegExp(`^[ \\t]*\\* ?${tag}\\r?\\n`, 'm'), '').replace(new RegExp(tag), '');
  return /^\/\*[\s*]*\/\s*$/.test(rest) ? '' : rest;
}

function linesOf({ fn, binding, home, standIns, given }: Helper, name: string): string[] {
  const { text } = moduleOf(fn);
  const rewritten = (node: Node): string => {
    const edits = [...standIns]
      .filter(([inner]) => startOf(node) <= startOf(inner) && endOf(inner) <= endOf(node))
      .map(([inner, code]): Edit =>
        code === '' ? removal(text, inner) : { start: startOf(inner), end: endOf(inner), text: code },
      );
    const { text: whole } = applyEdits(text, edits);
    return whole.slice(startOf(node), whole.length - (text.length - endOf(node)));
  };
  const [own, theirs] = [formatOf(moduleOf(fn)), formatOf(home.module)];
  const outer = indentAt(text, startOf(binding.declaration));
  const body = fn.body as Node;
  const block =
    body.type === 'BlockStatement'
      ? rewritten(body)
      : `{\n${outer}${own.indent}return ${rewritten(body)}${theirs.semicolon}\n${outer}}`;
  const params = fn.params.filter((param) => !standIns.has(param)).map(rewritten);
  const comment = withoutTag(commentOf(binding), given.name);
  const head = `${accessIn(home)}${fn.async ? 'async ' : ''}${name}(${params.join(', ')})${fn.returnType ? textOf(fn.returnType) : ''}`;
  return `${outer}${comment}${head} ${block}`.split(/\r\n?|\n/).map((line) => {
    const inner = line.startsWith(outer) ? line.slice(outer.length) : line.trimStart();
    return inner.replace(/^[ \t]+/, (space) => space.replaceAll(own.indent, theirs.indent));
  });
}

/** An object that remembers what was done to it cannot stand in for the new one that the helper made. */
function keepsNoState({ id }: KnownClass, round: Round): boolean {
  const lineage = round.classes.suite.classes.filter((known) => round.classes.byId.get(id)?.lineage.includes(known.id));
  return lineage.every(({ node }) => {
    const { instance, construct } = classMembers(node as ClassNode);
    const isSetOnce = (value: Node): boolean =>
      value.parent?.type === 'PropertyDefinition' ||
      closest(value, ({ type }) => type.includes('Function')) === construct;
    const isData = (value: Node): boolean =>
      (/^(Literal|(Array|Object)Expression)$/.test(value.type) &&
        typeof (value as { value?: unknown }).value !== 'string') ||
      /^new (Map|Set)/.test(textOf(value));
    return [...instance.values()].every(({ assigned }) =>
      assigned.every((value) => isSetOnce(value) && !isData(value)),
    );
  });
}

function siteOf(helper: Helper, call: Call, file: SourceFile, round: Round): CallSite | undefined {
  const { fn, home, given, isGivenPage } = helper;
  const at = (fn.params as Node[]).indexOf(bindingOf(given)?.id as Node);
  const source = at < 0 ? given : call.arguments[at];
  const isNested =
    closest(
      call,
      (outer) =>
        outer.type === 'CallExpression' && (!round.isFree(outer) || textOf(outer.callee) === textOf(call.callee)),
    ) ?? callsWithin(call).find((inner) => !round.isFree(inner));
  if (
    !source ||
    isNested ||
    call.optional ||
    !canBeRewritten(call) ||
    call.arguments.some(({ type }) => type === 'SpreadElement')
  )
    return undefined;
  if (at < 0 ? lookup(given.name, call) !== bindingOf(given) : source.type !== 'Identifier' || !isEarly(source, file))
    return undefined;
  let receiver: Receiver | undefined = { code: textOf(source), node: source };
  if (isGivenPage)
    receiver = keepsNoState(home, round) ? receiverFor(home, source, call, file, round.classes, true) : undefined;
  else if (termOf(source, file.env).kind !== 'instance') return undefined;
  const args = call.arguments.filter((node) => node !== source).map((node) => ({ node, code: textOf(node) }));
  return (
    receiver && {
      file,
      receiver,
      args,
      replaced: [call],
      helper: { ...helper, page: isGivenPage ? source : undefined },
    }
  );
}

/** `listing` gives the entries for those of the helpers that are to move. */
export function addHelpers(round: Round, ledger: Ledger, listing: (helpers: Helper[]) => PlannedMethod[]): void {
  const hashOfHelper = ({ file, binding }: Pick<Helper, 'file' | 'binding'>): string =>
    hashFor(round, file, binding.id.name);
  const found = round.specs.flatMap((file) =>
    file.module.outline.functions.flatMap((fn) => {
      const binding = bindingOfHelper(fn);
      if (binding) ledger.meet(hashOfHelper({ file, binding }));
      const helper = binding && !isInSpecPageObject(fn, file) && helperOf(fn, binding, file, round.classes);
      return helper && compilesAsMethod(helper, commentOf(binding)) ? helper : [];
    }),
  );
  const entries = groupBy(listing(found), hashOf);
  // Specs often have copies of one helper.
  const keyOf = (helper: Helper): string =>
    [
      helper.home.id,
      shapeOf(helper.fn, helper.file.env, (node) => helper.standIns.get(node)),
      ...linesOf(helper, helper.binding.id.name),
    ]
      .join()
      .replace(/\s+/g, ' ');
  const listed = [...groupBy(found, keyOf).values()].filter((copies) =>
    copies.some((copy) => entries.has(hashOfHelper(copy))),
  );
  // A helper first comes to call the methods that the suite has, and moves in the next round.
  findKnownSteps(round, listed.flat());
  if (round.proposals.length > 0) return;
  for (const copies of listed) {
    const movable = copies.flatMap((helper) => {
      const { file, binding } = helper;
      const sites = referencesOf(binding).map((name) =>
        name.parent.type === 'CallExpression' && name.parent.callee === name
          ? siteOf(helper, name.parent, file, round)
          : undefined,
      );
      const removed = { file, statement: binding.declaration, start: startWithComment(binding.declaration) };
      return sites.length > 0 && sites.every((site) => !!site) ? [{ helper, sites, removed }] : [];
    });
    const { helper } = movable[0] ?? {};
    // One spec may have helpers of one name in several of its groups.
    const entry = copies
      .flatMap((copy) => entries.get(hashOfHelper(copy)) ?? [])
      .find((own) => !round.proposals.some((done) => done.entry === own));
    if (!helper || !entry) continue;
    const { home, imports, binding } = helper;
    const method = {
      imports,
      summary: `the helper ${binding.id.name}`,
      linesAs: (own: string) => linesOf(helper, own),
    };
    const [sites, removed] = [movable.flatMap((copy) => copy.sites), movable.map((copy) => copy.removed)];
    ledger.offer(entry, { home, method, sites, removed }, round);
  }
}
