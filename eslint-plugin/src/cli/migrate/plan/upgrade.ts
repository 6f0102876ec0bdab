// Works out for a plan of version 1 or 2 what today's version says outright.
import path from 'node:path';
import { realLocationOf } from '../../project/locations.js';
import { fileFor } from '../suite/class-files.js';
import type { Habits } from '../suite/habits.js';
import { stemKeyOf } from '../suite/usual-names.js';
import { isVariableName, pascalCase, wordsIn } from '../text/words.js';
import type { Plan, PlannedClass, PlannedMethod } from './format.js';

/** A plan may have been edited on Windows. */
export function resolved(written: string, cwd: string): string {
  return realLocationOf(path.resolve(cwd, written.replaceAll('\\', '/')));
}

/** The names that stand as arguments in `emailField.fill(email); expect(row(title)).toBeVisible()`. */
function parametersIn(steps = ''): string[] {
  const code = steps.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|expect(\.soft)?\(|goto\(`\$\{/g, '#');
  return [...new Set(code.match(/(?<=[({]|[,:{] )[\p{ID_Continue}$]+(?=[),]| ?\})/gu))].filter(isVariableName);
}

function addressOf({ steps = '' }: PlannedMethod): string | undefined {
  return /^[\w#]+\.goto\(\W(?:\$\{.*?\}|\w+:\/\/[^/'"`]*)?([^'"`]*)/.exec(steps)?.[1];
}

/** Whether `/books/*` is the screen at `/books/${bookId}`. */
function isAt(route: string, address: string): boolean {
  const wordsOf = (text: string): string => wordsIn(text.replace(/\$\{.*?\}|\.\w+$|\*/g, '')).join();
  return wordsOf(route) === wordsOf(address);
}

/** The name that a class had before someone renamed it: its file may still show that, or the method that opens it. */
function savedNameOf(planned: PlannedClass, { classes, methods = [] }: Plan, habits: Habits, cwd: string): string {
  const { name, file = '', addresses = [], members } = planned;
  const stem = pascalCase(wordsIn(path.basename(resolved(file, cwd)).split('.')[0] ?? ''));
  const spec = Object.keys(members[0]?.uses ?? {})[0];
  const owns = (candidate: string): boolean =>
    (['page', 'component'] as const).some(
      (kind) => fileFor(candidate, kind, habits, spec && resolved(spec, cwd)) === resolved(file, cwd),
    );
  const unlisted = methods.filter((method) => !classes.some((other) => other.name === method.class));
  const opener = unlisted.find((method) => addresses.some((route) => isAt(route, addressOf(method) ?? 'none')));
  const names = [...unlisted.flatMap((method) => method.class ?? []), stem + habits.pageSuffix, stem];
  if (owns(name) || methods.some((method) => method.class === name)) return name;
  const isPage = members.some(({ locator }) => !locator?.startsWith('root'));
  return (
    names.find((other) => owns(other) && stemKeyOf(other) !== stemKeyOf(name)) ??
    (isPage ? opener?.class : name) ??
    name
  );
}

export function upgraded(plan: Plan, habits: Habits, knownNames: string[], cwd: string): Plan {
  // In version 1 a file stays as it is written.
  if (plan.version !== 2) return plan;
  const classes = plan.classes.map((planned) => ({ ...planned, id: savedNameOf(planned, plan, habits, cwd) }));
  const methods = plan.methods?.map((method) => ({ ...method, parameters: parametersIn(method.steps) }));
  // Version 2 did not list a class that had no member.
  const named = new Set([...knownNames, ...classes.flatMap(({ name, id }) => [name, id])]);
  const opened = (methods ?? []).flatMap((method) => (addressOf(method) !== undefined && method.class) || []);
  const bare = [...new Set(opened)].flatMap((name) => (named.has(name) ? [] : { name, members: [] }));
  return { ...plan, classes: [...classes, ...bare], methods };
}
