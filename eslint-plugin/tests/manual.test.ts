import fs from 'node:fs';
import path from 'node:path';
import GithubSlugger from 'github-slugger';
import { describe, expect, it } from 'vitest';
import { baseline } from '../src/cli/baseline/index.js';
import { compare } from '../src/cli/compare/index.js';
import { doctor } from '../src/cli/doctor/index.js';
import { hooks } from '../src/cli/init/hooks-command.js';
import { init } from '../src/cli/init/index.js';
import { migrate } from '../src/cli/migrate/index.js';
import { GATE_SCRIPT } from '../src/cli/project/gate.js';
import { codeBlocksOf, manualPages, SKILL, tokensOf } from './support/markdown.js';
import { readFromRepository, repository } from './support/repository.js';

const { scripts, files, version, engines } = JSON.parse(readFromRepository('package.json'));
const SHIPPED = ['README.md', 'LICENSE', 'package.json', ...files];
const COMMANDS = { baseline, compare, doctor, hooks, init, migrate };

const codeOf = (page) => [...codeBlocksOf(page), ...tokensOf(page, 'codespan')].map(({ text }) => text).join('\n');

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page, 'heading').map(({ text }) => slugger.slug(text));
}

function targetOf(page, href) {
  const [file] = href.split('#');
  return file ? path.posix.join(page, '..', decodeURI(file)) : page;
}

function resolves(page, href) {
  const [target, anchor] = [targetOf(page, href), href.split('#')[1]];
  return fs.existsSync(path.join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

function localLinksOf(page) {
  return tokensOf(page, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => !/^https?:/.test(href));
}

describe.each([...manualPages, SKILL])('%s', (page) => {
  it('links only to files and headings that exist', () => {
    expect(localLinksOf(page).filter((href) => !resolves(page, href))).toEqual([]);
  });

  it('links only to files that the installed package has', () => {
    const isShipped = (target) => SHIPPED.some((name) => target === name || target.startsWith(`${name}/`));
    expect(localLinksOf(page).filter((href) => !isShipped(targetOf(page, href)))).toEqual([]);
  });

  it("names the tarball by the package's version", () => {
    const named = [...readFromRepository(page).matchAll(/playwright-pom-([\d.]+)\.tgz/g)].map(([, each]) => each);
    expect(named.filter((each) => each !== version)).toEqual([]);
  });

  it('names only npm scripts that exist', () => {
    const named = [...codeOf(page).matchAll(/npm run ([a-z][\w:-]*)/g)].map(([, script]) => script);
    expect(named.filter((script) => !(script in scripts) && script !== GATE_SCRIPT)).toEqual([]);
  });

  it('names only commands and flags that exist', () => {
    for (const [line, name] of codeOf(page).matchAll(/(?<![\w=-])playwright-pom (\w+)[^#\n]*/g)) {
      expect(Object.keys(COMMANDS), line).toContain(name);
      for (const flag of line.match(/--[\w-]+/g) ?? []) expect(COMMANDS[name].usage, line).toContain(flag);
    }
  });
});

it('links to every page from the README', () => {
  expect(['README.md', ...localLinksOf('README.md')]).toEqual(expect.arrayContaining(manualPages));
});

it('gives in the README the versions of Node that the package allows', () => {
  const [, line, later] = /^\^(\d+\.\d+)\.0 \|\| >=(\d+\.\d+)\.0$/.exec(engines.node);
  expect(readFromRepository('README.md')).toContain(
    `Node ${line} or a later ${Number.parseInt(line)}, or Node ${later} or later`,
  );
});

it('shows no `npx playwright-pom` in the README before the install, as the name is not ours on npm', () => {
  const readme = readFromRepository('README.md');
  expect(readme.slice(0, readme.indexOf('npx playwright-pom'))).toContain(
    'npm install -D ./eslint-plugin-playwright-pom',
  );
});
