// The members of a plan, read as patterns, and the sites that each fits.
import path from 'node:path';
import { parseModule } from '../../../../modules/parse.js';
import { portablePath } from '../../../../modules/paths.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { expressionOf, receiverOf, type Node } from '../../../../syntax/nodes.js';
import type { PlannedClass, PlannedMember } from '../../plan/format.js';
import { fit, withArguments } from '../../sites/patterns.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, leavesOf, readStep, variablesOf, type Argument, type Step } from '../../sites/steps.js';
import type { Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { lineOf } from '../../text/edits.js';

export interface Entry {
  planned: PlannedMember;
  within: PlannedClass;
  /** `page`, `root`, or the name of a member or a parameter. */
  start: string;
  steps: Step[];
}

/** Some steps of a site, with the texts passed that an entry takes as parameters. */
export interface Fit {
  entry: Entry;
  steps: Step[];
}

/** How surely an entry is meant for a site. A plan of version 1 names no place, and one of version 2 no line. */
export const CLAIM = { elsewhere: 0, anywhere: 1, spec: 2, line: 3 };

export function claimOf({ planned: { uses } }: Entry, { file: { module, cwd }, call }: Site): number {
  if (!uses) return CLAIM.anywhere;
  const lines = uses[portablePath(cwd, module.path)];
  return !lines ? CLAIM.elsewhere : lines.includes(lineOf(call)) ? CLAIM.line : CLAIM.spec;
}

/** Nothing for a text that is no chain of calls. */
export function readLocator(text: string, { root, code }: Suite): Pick<Entry, 'start' | 'steps'> | undefined {
  // Whether a member ends in `first()` follows from its uses.
  const module = parseModule(path.join(root, 'plan.ts'), text.replace(/\.first\(\)$/, ''));
  const [statement, ...more] = module?.program.body ?? [];
  const steps: Step[] = [];
  let node: Node | undefined = statement && expressionOf(statement);
  for (; node?.type === 'CallExpression'; node = receiverOf(node))
    steps.unshift(readStep(calleeName(node), node.arguments, code.env));
  return node?.type === 'Identifier' && more.length === 0 ? { start: node.name, steps } : undefined;
}

/** `selectors.row` in a plan is no parameter, but what its specs import under that name. */
function withImports(entry: Entry, importing: Map<string, { leaf: Argument; site: Site }[]>): Entry {
  const resolve = (argument: Argument): Argument => {
    if ('parts' in argument) return { ...argument, parts: argument.parts.map(resolve) };
    const found = argument.kind === 'variable' ? importing.get(textOf(argument.node)) : undefined;
    const claims = found?.map(({ site }) => claimOf(entry, site)) ?? [];
    return found?.[claims.indexOf(Math.max(CLAIM.anywhere, ...new Set(claims)))]?.leaf ?? argument;
  };
  return { ...entry, steps: withArguments(entry.steps, resolve) };
}

const shapeOf = (steps: Step[]): string => steps.map(({ method }) => method).join();

export class Entries {
  readonly all: Entry[];
  private readonly byKey: Map<string, Entry[]>;
  private readonly withParameters: Map<string, Entry[]>;

  constructor(entries: Entry[], sites: Site[]) {
    const imported = sites.flatMap((site) =>
      leavesOf(site.steps.flatMap(({ args }) => args)).flatMap((leaf) =>
        leaf.kind === 'imported' ? { leaf, site } : [],
      ),
    );
    const importing = groupBy(imported, ({ leaf }) => textOf(leaf.node));
    this.all = entries.map((entry) => withImports(entry, importing));
    this.byKey = groupBy(this.all, ({ steps }) => keyOf(steps));
    this.withParameters = groupBy(
      this.all.filter(({ steps }) => variablesOf(steps).length > 0),
      ({ steps }) => shapeOf(steps),
    );
  }

  fitting(steps: Step[]): Fit[] {
    const equal = this.byKey.get(keyOf(steps)) ?? [];
    const wider = (this.withParameters.get(shapeOf(steps)) ?? []).flatMap((entry) => {
      const fitted = equal.includes(entry) ? undefined : fit(steps, entry.steps);
      return fitted ? { entry, steps: fitted } : [];
    });
    return [...equal.map((entry) => ({ entry, steps })), ...wider];
  }
}
