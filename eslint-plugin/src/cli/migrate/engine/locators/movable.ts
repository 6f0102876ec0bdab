// Decides which sites of a suite move, and why the others stay.
import type { SourceFile } from '../../../../analysis/index.js';
import { memoize } from '../../../../syntax/memo.js';
import { textOf } from '../../../../syntax/module.js';
import { contains, endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { lookup } from '../../../../syntax/scopes.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import { variablesOf } from '../../sites/steps.js';
import { canEdit, type Spec, type Suite } from '../../suite/survey.js';
import { lineOf, startOfLineAbove } from '../../text/edits.js';
import { referencesIn } from '../../text/references.js';
import { bearsTypes, isUntyped } from '../../types/untyped.js';
import type { LeftInPlace, Reason } from '../reasons.js';
import { spentWith, type Spent } from '../write/spent-names.js';

export interface MovableSpec extends Spec {
  /** All its sites, also those that stay. */
  surveyed: Site[];
  spent: Spent;
  /** The sites of variables that go, because all that was built on them moves. */
  absorbed: Site[];
  left: LeftInPlace[];
}

const MAX_EXCERPT = 100;

function describe(node: Node, reason: Reason, { file: { module } }: Spec): LeftInPlace {
  const code = textOf(node)
    .replace(/\s*\n\s*(?=\.)/g, '')
    .replace(/\s+/g, ' ');
  return {
    file: module.path,
    line: lineOf(node),
    code: code.length > MAX_EXCERPT ? `${code.slice(0, MAX_EXCERPT - 1)}…` : code,
    reason,
  };
}

function spentBy(sites: Site[], file: SourceFile): Spent {
  const roots = new Set(sites.map(({ root }) => root.binding));
  const gone = sites.flatMap(({ call, root, steps, twin }) => {
    const passed = variablesOf(steps).map(({ node }) => node);
    return referencesIn(call, [root.node, ...passed, ...(twin ? call.arguments.slice(1) : [])]);
  });
  return spentWith(gone, (binding) => roots.has(binding), file);
}

const mayStopCompiling = memoize(({ call, root, twin, file: { module, env } }: Site): boolean => {
  const above = startOfLineAbove(module.text, startOf(call));
  const isExcused = /@ts-(expect-error|ignore)/.test(module.text.slice(above, endOf(call)));
  return isExcused || (isUntyped(root.node, env) && !bearsTypes(twin ? root.node : call, env));
});

export function movableIn(spec: Spec, suite: Suite, refused: ReadonlyMap<Node, Reason>): MovableSpec {
  const reasonToStay = (site: Site): Reason | undefined => {
    if (!canEdit(suite, spec.file.module.path)) return 'encoding';
    if (site.twin && suite.changesMatching) return 'strict-selectors';
    return mayStopCompiling(site) ? 'untyped' : refused.get(site.call);
  };
  const left = spec.stuck.map(({ node, obstacle }) => describe(node, obstacle, spec));
  const moving = spec.sites.filter((site) => {
    const reason = reasonToStay(site);
    if (reason) left.push(describe(site.call, reason, spec));
    return !reason;
  });
  const spent = spentBy(moving, spec.file);
  const removed = [...spent.bindings].map(({ declaration }) => declaration);
  const isAbsorbed = ({ call }: Site): boolean => removed.some((declaration) => contains(declaration, call));
  return {
    ...spec,
    surveyed: spec.sites,
    spent,
    sites: moving.filter((site) => !isAbsorbed(site)),
    absorbed: moving.filter(isAbsorbed),
    left: left.sort((one, other) => one.line - other.line),
  };
}

/** A page that the same test already uses, and still has at this site. */
export function pageBeside({ call }: Site, { sites, absorbed }: MovableSpec): Root | undefined {
  const isThere = ({ isPage, lifetime, binding }: Root): boolean =>
    isPage &&
    !!lifetime &&
    contains(lifetime.block, call) &&
    (!lifetime.after || endOf(lifetime.after) <= startOf(call)) &&
    lookup(binding?.id.name ?? '', call) === binding;
  const near = [...absorbed, ...sites].filter(({ root }) => isThere(root));
  return (near.findLast((site) => startOf(site.call) < startOf(call)) ?? near[0])?.root;
}

/** Such a file may be a page object made of functions, or may be imported by one, so it is only listed. */
export function leftInHelperFiles({ helperFiles }: Suite): LeftInPlace[] {
  return helperFiles.flatMap((own) =>
    [...own.sites.map(({ call }) => call), ...own.stuck.map(({ node }) => node)]
      .sort((one, other) => startOf(one) - startOf(other))
      .map((node) => describe(node, 'outside-specs', own)),
  );
}
