// The manual's pages, read so that tests can run their examples.
import fs from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';
import { readFromRepository, repository } from './repository.js';

export const manualPages = [
  'README.md',
  ...fs
    .readdirSync(path.join(repository, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll(path.sep, '/')}`),
];

export const SKILL = 'skills/playwright-pom/SKILL.md';

/** Every token of a type on a page, however deeply it is nested. */
export function tokensOf(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFromRepository(page)), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** A page's code blocks. One that starts with a path in a comment is that `file`. */
export function codeBlocksOf(page) {
  let section;
  return tokensOf(page, 'heading', 'code').flatMap(({ type, text, lang }) => {
    if (type === 'code') return { section, lang, file: /^(?:\/\/|#) (\S+)\n/.exec(text)?.[1], text: `${text}\n` };
    section = text;
    return [];
  });
}

/** Blocks as `{ 'tests/cart.spec.ts': text }`. */
export function filesIn(blocks) {
  return Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, text }) => [file, text]));
}
