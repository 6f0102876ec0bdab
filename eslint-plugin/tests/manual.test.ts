import fs from 'node:fs';
import path from 'node:path';
import GithubSlugger from 'github-slugger';
import { describe, expect, it } from 'vitest';
import { codeBlocksOf, manualPages, tokensOf } from './support/markdown.js';
import { readFromRepository, repository } from './support/repository.js';

const { scripts } = JSON.parse(readFromRepository('package.json'));

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page, 'heading').map(({ text }) => slugger.slug(text));
}

function resolves(page, href) {
  const [file, anchor] = href.split('#');
  const target = file ? path.posix.join(page, '..', decodeURI(file)) : page;
  return fs.existsSync(path.join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

function localLinksOf(page) {
  return tokensOf(page, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => !/^https?:/.test(href));
}

describe.each(manualPages)('%s', (page) => {
  it('links only to files and headings that exist', () => {
    expect(localLinksOf(page).filter((href) => !resolves(page, href))).toEqual([]);
  });

  it('names only npm scripts that exist', () => {
    const code = [...codeBlocksOf(page), ...tokensOf(page, 'codespan')].map(({ text }) => text).join('\n');
    const named = [...code.matchAll(/npm run ([a-z][\w:-]*)/g)].map(([, script]) => script);
    expect(named.filter((script) => !(script in scripts))).toEqual([]);
  });
});

it('links to every page from the README', () => {
  expect(['README.md', ...localLinksOf('README.md')]).toEqual(expect.arrayContaining(manualPages));
});
