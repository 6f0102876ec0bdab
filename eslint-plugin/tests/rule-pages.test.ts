import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import plugin from '../src/index.js';
import { codeBlocksOf, tokensOf } from './support/markdown.js';
import { createESLint, createProject, lintProject, summarise, withRules } from './support/project.js';
import { repository } from './support/repository.js';
import { examplesOf } from './support/rule-examples.js';

const ruleNames = Object.keys(plugin.rules);

it('has one page for each rule, and no other', () => {
  const pages = fs.readdirSync(path.join(repository, 'docs/rules'));
  expect(pages.sort()).toEqual(ruleNames.map((rule) => `${rule}.md`).sort());
});

describe.each(ruleNames)('the page of %s', (rule) => {
  const page = `docs/rules/${rule}.md`;
  const examples = examplesOf(rule);
  const exampleIn = (section) => examples.find((example) => example.section === section);
  const config = withRules({ [rule]: 'error' });

  it('has the usual sections, and names the file of each example', () => {
    const options = plugin.rules[rule].meta.schema.length > 0 ? ['Options'] : [];
    const headings = tokensOf(page, 'heading').map(({ text }) => text);
    expect(headings).toEqual([rule, 'Wrong', 'Right', 'Why', ...options, 'When not to use it']);
    expect(codeBlocksOf(page).filter(({ file }) => !file)).toEqual([]);
    expect(exampleIn('Wrong').due).not.toEqual([]);
  });

  it.each(examples)('marks exactly the lines that are reported under $section', async ({ files, shows, due }) => {
    const reports = await lintProject(createProject(files), config, shows);
    expect(reports.sort()).toEqual(due.map((place) => `${place} ${rule}`).sort());
  });

  // The plugin is silent about what it cannot read, so a mistyped import would pass for good code.
  it('imports only files that exist', () => {
    const missing = examples.flatMap(({ files, shows }) =>
      shows
        .flatMap((name) => [...files[name].matchAll(/from '(\..*)'/g)].map(([, to]) => path.posix.join(name, '..', to)))
        .filter((imported) => !(`${imported}.ts` in files)),
    );
    expect(missing).toEqual([]);
  });

  it('shows as right only what `strict` accepts', async () => {
    const { files, shows } = exampleIn('Right');
    expect(await lintProject(createProject(files), [plugin.configs.strict, config], shows)).toEqual([]);
  });

  if (exampleIn('Options')) {
    it('shows options that make a difference', async () => {
      const { files, shows } = exampleIn('Options');
      const root = createProject(files);
      const byDefault = await createESLint(root, config, { allowInlineConfig: false }).lintFiles(shows);
      expect(await lintProject(root, config, shows)).not.toEqual(summarise(root, byDefault));
    });
  }
});
