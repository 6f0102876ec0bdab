// Configs, scripts and suppression files rest on these names. Add to the list at each release, and never take from it.
import { expect, test } from 'vitest';
import { readSettings } from '../src/analysis/index.js';
import plugin from '../src/index.js';
import released from './released-names.json';
import { readFromRepository } from './support/repository.js';

test.for(Object.entries(released.rules))('%s keeps its options and message ids', ([name, { options, messages }]) => {
  const { meta } = plugin.rules[name];
  expect(Object.keys(meta.schema[0]?.properties ?? {})).toEqual(expect.arrayContaining(options));
  expect(Object.keys(meta.messages)).toEqual(expect.arrayContaining(messages));
});

test.for(Object.entries(released.presets))('%s keeps its list of rules', ([name, rules]) => {
  expect(Object.keys(plugin.configs[name].rules).sort()).toEqual(rules.map((rule) => `playwright-pom/${rule}`));
});

test('the settings, exports and npm scripts stay', () => {
  const { scripts, exports } = JSON.parse(readFromRepository('package.json'));
  expect(Object.keys(readSettings(undefined))).toEqual(expect.arrayContaining(released.settings));
  expect(Object.keys(plugin)).toEqual(expect.arrayContaining(released.exports));
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(released.entryPoints));
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(released.scripts));
});
