// The methods that a suite has, each as a pattern for the commands that it sends.
import type { SourceFile } from '../../../../analysis/index.js';
import { pageObjectsIn } from '../../../../analysis/page-objects/index.js';
import { commandsOfMethod, methodBehind } from '../../../../proof/steps/commands.js';
import { anyInstanceOf } from '../../../../proof/members/offers.js';
import { other, type InstanceTerm } from '../../../../proof/terms/terms.js';
import { classMembers } from '../../../../syntax/members.js';
import type { FunctionNode } from '../../../../syntax/nodes.js';
import type { KnownClass } from '../../suite/known-classes.js';

export interface KnownMethod {
  owner: KnownClass;
  name: string;
  fn: FunctionNode;
  /** The class as a value, to ask what an object of it would send. */
  of: InstanceTerm['of'];
  /** How many of its parameters a call has to pass. */
  passed: number;
  commands: string[];
  /** Matches the commands, one a line, of any call. The group `v0` is its first argument. */
  pattern: RegExp;
}

const OPEN_PART = /(<root>|<self>|<argument \d+>|<value \d+>)/;
/** A method that is told which element to use, or that uses none, fits too many lines to mean any one of them. */
const SAYS_WHAT =
  /\.(locator|getByTestId|getBy(?:Text|Label|Placeholder|Title|AltText))\(["/](?!\uFFF9)|\.getByRole\("\w+"(\)|,\{(?![^}]*<value))|\.goto\("(?!\uFFF9)/;
const TAKES_SELECTOR =
  /<value \d+>\.|\((<value \d+>)\)\.(not\.)?to[A-Z]|(locator|Locator|getByTestId)\("?\uFFF9?<value \d+>\uFFFB?"?[,)]|\.getByRole\(<value/;

export function verbOf(command: string): string {
  const bare = command.replace(/"(?:\\.|[^"\\])*"/g, '');
  let depth = 0;
  for (let at = bare.length - 1; at >= 0; at--) {
    depth += Number(bare[at] === ')') - Number(bare[at] === '(');
    if (depth === 0) return /\w*$/.exec(bare.slice(0, at))?.[0] ?? '';
  }
  return '';
}

function patternOf(commands: string[]): RegExp {
  const seen = new Set<string>();
  const parts = commands
    .join('\n')
    .split(OPEN_PART)
    .map((part, at) => {
      if (at % 2 === 0) return part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
      const group = part.startsWith('<value') ? `v${part.slice(7, -1)}` : part.replace(/\W/g, '');
      return seen.has(group) ? `\\k<${group}>` : (seen.add(group), `(?<${group}>.+?)`);
    });
  return new RegExp(`^${parts.join('')}$`);
}

function versionsOf(owner: KnownClass, name: string, of: InstanceTerm['of'], { env }: SourceFile): KnownMethod[] {
  const self = anyInstanceOf(of);
  const fn = methodBehind(self, name, env);
  const params = fn?.params ?? [];
  const isPlain = params.every(
    (param) => (param.type === 'AssignmentPattern' ? param.left : param).type === 'Identifier',
  );
  if (!fn || !isPlain || fn.typeParameters) return [];
  const needed = params.findLastIndex((param) => param.type === 'Identifier' && !param.optional) + 1;
  return [...Array(params.length - needed + 1).keys()].flatMap((extra) => {
    const args = params.slice(0, needed + extra).map((_, at) => other(`<value ${at}>`));
    const commands = commandsOfMethod(self, name, args, env);
    const all = commands?.join('\n') ?? '';
    const usesAll = args.every((_, at) => all.includes(`<value ${at}>`));
    const isTelling = SAYS_WHAT.test(all) && !TAKES_SELECTOR.test(all);
    return commands && usesAll && isTelling
      ? { owner, name, fn, of, commands, passed: args.length, pattern: patternOf(commands) }
      : [];
  });
}

/** The public methods that a class declares, and that only send commands. `file` is its own. */
export function knownMethodsOf(owner: KnownClass, file: SourceFile): KnownMethod[] {
  const self = pageObjectsIn(file).find(({ declaration }) => declaration === owner.node)?.self;
  if (!owner.node || self?.kind !== 'instance') return [];
  const members = [...classMembers(owner.node).instance.values()];
  const isCurrent = (name: string): boolean =>
    !new RegExp(`@deprecated(?:(?!\\*/)[^])*\\*/\\s*(public )?(async )?${name.replaceAll('$', '\\$')}\\b`).test(
      file.module.text,
    );
  return members
    .filter(({ kind, isPublic, name }) => kind === 'method' && isPublic && /^[\w$]+$/.test(name) && isCurrent(name))
    .flatMap(({ name }) => versionsOf(owner, name, self.of, file));
}
