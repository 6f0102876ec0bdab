// The edits that put methods into their classes, and calls in place of the steps.
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import { keyName } from '../../../../syntax/names.js';
import { endOf, startOf, type ClassNode, type Node } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { indentAt, insertion, linesAfter, removal, restOfLine, startOfLine, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import type { Workbench } from '../workbench.js';
import type { Conventions } from '../write/imports.js';
import { rejoining } from '../write/rejoin.js';
import type { CallSite, Proposal } from './calls.js';
import { Supply } from './supply.js';

export interface Rewrite {
  changes: Map<string, Edit[] | string>;
  /** The edit that writes each call. */
  calls: Map<CallSite, Edit>;
  /** The calls that cannot be written. */
  failed: CallSite[];
}

/** Removes code from `start` to the end of a statement, as if it were all one statement. */
function removalFrom(start: number, statement: Node, text: string): Edit {
  const end =
    endOf(statement) + Number(statement.type === 'FunctionDeclaration' && text.charAt(endOf(statement)) === ';');
  const edit = removal(text, { range: [start, end] } as Node);
  // The last statement of a block takes the empty line before it along.
  const gap = /^[ \t]*\}/.test(restOfLine(text, edit.end))
    ? /\n([ \t]*\r?\n)$/.exec(text.slice(Math.max(edit.start - 80, 0), edit.start))?.[1]
    : '';
  return { ...edit, start: edit.start - (gap?.length ?? 0) };
}

function removalsAt({ file, replaced, comments = [] }: CallSite): Edit[] {
  const { text } = file.module;
  const moved = comments.map(({ start, end }) => ({ start, end, text: '' }));
  const steps = replaced.slice(0, -1).map((statement) => {
    const beside = moved.find(({ start }) => start === endOf(statement));
    const edit = removal(text, { range: [startOf(statement), beside?.end ?? endOf(statement)] } as Node);
    const isWholeLine =
      edit.start === startOfLine(text, startOf(statement)) && /[\r\n]/.test(text.charAt(edit.end - 1));
    const gap = isWholeLine ? /^([ \t]*\r?\n)*/.exec(text.slice(edit.end, edit.end + 80))?.[0] : '';
    return { ...edit, end: edit.end + (gap?.length ?? 0) };
  });
  return [...steps, ...moved];
}

/** Removals may share the empty line between them. */
function merged(edits: Edit[]): Edit[] {
  const removals: Edit[] = [];
  const isRemoval = ({ start, end, text }: Edit): boolean => text === '' && end > start;
  for (const edit of edits.filter(isRemoval).sort((one, other) => one.start - other.start)) {
    const last = removals.at(-1);
    if (last && edit.start <= last.end) last.end = Math.max(last.end, edit.end);
    else removals.push({ ...edit });
  }
  const others = edits.filter((edit) => !isRemoval(edit));
  return [...others, ...removals];
}

/** `open` comes before the other actions, and those before the checks. Within each, the specs' order counts. */
function methodEdits({ node, module }: KnownClass, proposals: Proposal[], { habits }: Conventions): Edit[] {
  const { text } = module;
  const { body } = node as ClassNode;
  const format = formatOf(module);
  const elements = body.body;
  const indent = (elements[0] && indentAt(text, startOf(elements[0]))) || format.indent;
  const rankOf = (name: string): number => (name === 'open' ? 0 : /^(verify|assert|expect)/.test(name) ? 2 : 1);
  const comesAfter = (element: Node, rank: number): boolean =>
    element.type === 'MethodDefinition' && element.value.async && rankOf(keyName(element.key) ?? '') > rank;
  const placeOf = ({ sites: [site] }: Proposal): string =>
    `${site?.file.module.path} ${String(startOf(site?.replaced[0] ?? body)).padStart(9)}`;
  const ordered = proposals.toSorted(
    (one, other) => rankOf(one.name) - rankOf(other.name) || (placeOf(one) < placeOf(other) ? -1 : 1),
  );
  const byPlace = groupBy(ordered, ({ name }) => elements.findLast((element) => !comesAfter(element, rankOf(name))));
  return [...byPlace].map(([before, own]) => {
    const lines = own.flatMap(({ method, name }) => ['', ...(method?.linesAs(name, habits) ?? [])]);
    return linesAfter(text, before ? endOf(before) : startOf(body) + 1, lines, indent, format.eol);
  });
}

export function rewrite(proposals: Proposal[], bench: Workbench, conventions: Conventions): Rewrite {
  const names = new Map(proposals.flatMap(({ sites, name }) => sites.map((site) => [site, name] as const)));
  const sites = [...names.keys()].sort(
    (one, other) => startOf(one.replaced[0] as Node) - startOf(other.replaced[0] as Node),
  );
  const supply = new Supply(sites, bench, conventions);
  const edits = new Map<string, Edit[]>();
  const [calls, failed] = [new Map<CallSite, Edit>(), [] as CallSite[]];

  for (const [file, own] of groupBy(sites, (site) => site.file)) {
    const { text, path } = file.module;
    const removed = proposals.flatMap((proposal) => proposal.removed ?? []).filter((entry) => entry.file === file);
    const supplied = supply.toSpec(
      file,
      own,
      removed.map(({ statement }) => statement),
    );
    failed.push(...supplied.stranding);
    for (const site of own) {
      const last = site.replaced.at(-1) as Node;
      const call = awaitedCallOf(last) ?? last;
      const code = site.known?.code ?? `.${names.get(site)}(${site.args.map((given) => given.code).join(', ')})`;
      calls.set(site, { start: startOf(call), end: endOf(call), text: supplied.receivers.get(site) + code });
    }
    const inExpressions = own.filter(({ known, replaced }) => known && !replaced.at(-1)?.type.endsWith('Statement'));
    const branches = own.map(({ replaced }) => replaced.at(-1) as Node).filter(({ type }) => type === 'IfStatement');
    edits.set(
      path,
      merged([
        ...own.flatMap((site) => [...removalsAt(site), calls.get(site) as Edit]),
        ...removed.map(({ start, statement }) => removalFrom(start, statement, text)),
        ...branches.flatMap((node) => [
          insertion(startOf(node), 'await '),
          insertion(endOf(node), formatOf(file.module).semicolon),
        ]),
        ...rejoining(
          text,
          new Map(inExpressions.map((site) => [site.replaced.at(-1) as Node, calls.get(site) as Edit])),
        ),
        ...supplied.edits,
      ]),
    );
  }
  for (const [home, own] of groupBy(
    proposals.filter(({ method }) => method),
    (proposal) => proposal.home,
  )) {
    for (const edit of methodEdits(home, own, conventions)) append(edits, home.module.path, edit);
    for (const { method, name } of own)
      if (method) supply.toClass(home, method.imports, method.linesAs(name, conventions.habits).join('\n'));
  }
  const changes = new Map<string, Edit[] | string>(edits);
  supply.finish(changes);
  return { changes, calls, failed };
}
