// Words that, written anywhere in a suite, put an edit in doubt.
import { memoizeByVersion, type FileVersions } from '../../modules/file-versions.js';
import { readText } from '../../modules/read.js';
import { suiteRootOf } from '../../modules/suite-files.js';
import { listWholeSuite } from '../../modules/whole-suite.js';
import { memoize } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import type { Env } from '../../values/env.js';

const SETTINGS = {
  limitsActions: /\b(setDefaultTimeout|actionTimeout)\b/,
  launchesBrowser: /\.(launch|launchPersistentContext|connectOverCDP)\(/,
};
/** `waitsAfter save`: a line that calls `save` is followed by one that awaits an event. */
type Topic = keyof typeof SETTINGS | `waitsAfter ${string}`;

const AWAITS_EVENT = /\bawait [\w.]*waitFor(Event|Navigation|Request|Response)\(/;
const MAX_FILES = 20_000;

function topicsOfText(text: string): Topic[] {
  const settings = (Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]).filter((topic) => SETTINGS[topic].test(text));
  const lines = AWAITS_EVENT.test(text) ? text.split('\n').filter((line) => !/^\s*(\/\/|$)/.test(line)) : [];
  const leadingToWaits = lines.filter((_, at) => AWAITS_EVENT.test(lines[at + 1] ?? ''));
  const called = leadingToWaits.flatMap((line) => line.match(/\b\w+(?=\()/g) ?? []);
  return [...settings, ...called.map((name): Topic => `waitsAfter ${name}`)];
}

const topicsOfFile = memoizeByVersion(MAX_FILES, (file) => topicsOfText(readText(file) ?? ''));
const topicsOfModule = memoize(({ text }: Module) => topicsOfText(text));
const listed = memoize<FileVersions, Map<string, string[]>>(() => new Map());

/** Gives nothing for a file outside any project. */
export function filesOfSuiteAround({ path }: Module, { session }: Env): string[] | undefined {
  const { versions } = session.neighbours;
  const root = suiteRootOf(path, versions);
  if (root === undefined) return undefined;
  const files = listed(versions).get(root) ?? listWholeSuite(root, versions);
  listed(versions).set(root, files);
  return files;
}

/** Whether the linted text, or another file of its suite but for the `excepted` ones, has the words of a topic. */
export function suiteMentions(topic: Topic, module: Module, env: Env, excepted: string[] = []): boolean {
  const isMentionedIn = (file: string): boolean =>
    file !== module.path &&
    !excepted.includes(file) &&
    topicsOfFile(file, env.session.neighbours.versions).includes(topic);
  return topicsOfModule(module).includes(topic) || !!filesOfSuiteAround(module, env)?.some(isMentionedIn);
}
