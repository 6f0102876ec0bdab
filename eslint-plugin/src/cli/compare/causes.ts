// Finds the line to blame for each difference, so that one edit is one entry however many tests it reaches.
import { isInstalled } from '../../modules/paths.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { positionOf, type Position } from '../traces/index.js';
import { isFollowed } from './spelling.js';
import { locatorOf, type Step } from './step.js';
import { loneStepOf, spelled, wordsIn, type Finding } from './verdicts.js';

export interface Caused extends Finding {
  /** In the later run's code, unless that has nothing to show. */
  line?: Position;
  /** Equal for findings with one cause. */
  key: string;
}

const keyOf = (line: Position | undefined): string => `${line?.file}:${line?.line}`;

/** A step's locator, as far as it is not filled in with data: `#row-` of `#row-7`, and the role of `getByRole`. */
const shapeOf = ({ locator }: Step): string => locator.replace(/(name|hasText): '.*?'|\d+/g, '');

function valueOf({ locator, values, written }: Step, part: string): string {
  return part === 'locator' ? locator : (values[part] ?? written?.text ?? '');
}

/** The literal that brought in a new word, or else the one in the first link of the locator that differs. */
function blameValue(before: Step, after: Step, part: string): { cause?: Node; edit?: string } {
  const [was, is] = [wordsIn(valueOf(before, part)), wordsIn(valueOf(after, part))];
  const [gone, come] = [was.filter((word) => !is.includes(word)), is.filter((word) => !was.includes(word))];
  const spelling = spelled(after, part);
  const links = part === 'locator' ? after.selector : [];
  const at = links.findIndex((link, index) => locatorOf([link]) !== locatorOf(before.selector.slice(index, index + 1)));
  const link = links.slice(0, at < 0 ? undefined : at + 1).findLast(({ engine }) => engine !== 'nth')?.body;
  const bringers = spelling.literals.filter(({ text }) => wordsIn(text).some((word) => come.includes(word)));
  const inLink = spelling.literals.filter(({ text }) => text !== '' && link?.includes(text));
  // If the link has its old text, the edit is in the call that is given the text: a dropped `exact`, an added `first()`.
  const [linked] = link ? inLink : spelling.literals;
  const isOld = linked && inLink.every(({ text }) => before.selector.some(({ body }) => body.includes(text)));
  const builder = isOld
    ? spelling.literals.slice(spelling.literals.indexOf(linked)).find(({ node }) => node.type === 'CallExpression')
    : undefined;
  const cause = (
    bringers.find((one) => inLink.includes(one)) ??
    bringers[0] ??
    (isFollowed(spelling) ? (builder ?? linked) : undefined)
  )?.node;
  // Where the code is out of sight, the same edit is taken for the same cause.
  return {
    cause,
    edit:
      cause || spelling.origins.length === 0 || gone.length + come.length === 0
        ? undefined
        : `${gone.join()} ${come.join()}`,
  };
}

/** `befores` and `afters` are the test's own steps. */
export function withCauses(findings: Finding[], befores: Step[], afters: Step[]): Caused[] {
  const lone = new Set(findings.flatMap((finding) => loneStepOf(finding) ?? []));
  const [keptBefore = [], keptAfter = []] = [befores, afters].map((steps) => steps.filter((step) => !lone.has(step)));
  const keptCalls = new Set([...keptBefore, ...keptAfter].flatMap(({ calls }) => calls));
  const loneCalls = [...lone].flatMap(({ calls }) => calls);

  /** A call of a method whose steps all came or went is one edit. */
  const outermostLone = ({ calls }: Step): Call | undefined =>
    calls.findLast((call) => !keptCalls.has(call) && loneCalls.indexOf(call) !== loneCalls.lastIndexOf(call)) ??
    calls[0];

  /** A step that many specs had may be missing from the one method that took their steps over. */
  function heirOf(step: Step): Position | undefined {
    const isInSpec = ({ stack }: Step): boolean => stack[0]?.file === stack.at(-1)?.file;
    if (!isInSpec(step) || !befores.includes(step)) return undefined;
    const at = befores.slice(0, befores.indexOf(step)).filter((other) => !lone.has(other)).length;
    return keptAfter.slice(Math.max(0, at - 1), at + 1).find((other) => !isInSpec(other))?.stack[0];
  }

  return findings.map((finding) => {
    const { reason, before, after, part, isNote } = finding;
    const step = after ?? before;
    const blamed = before && after && part && !isNote ? blameValue(before, after, part) : {};
    const cause = finding.cause ?? blamed.cause ?? (step && lone.has(step) ? outermostLone(step) : undefined);
    const line = cause ? positionOf(cause) : step?.stack.find(({ file }) => !isInstalled(file));
    const heir = before && !after && cause === before.calls[0] && heirOf(before);
    const edit = heir
      ? `${before.action} ${shapeOf(before)} ${keyOf(heir)}`
      : step?.action === 'use'
        ? JSON.stringify([before?.values, after?.values])
        : blamed.edit;
    return { ...finding, line, key: `${reason} ${edit ?? keyOf(line)}` };
  });
}
