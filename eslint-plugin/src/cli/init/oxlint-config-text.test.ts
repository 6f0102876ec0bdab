import { expect, it } from 'vitest';
import { dataOf, parseJsonc } from '../project/jsonc.js';
import { withPluginAdded } from './oxlint-config-text.js';

const RULE = { 'playwright-pom/assertions-need-verify-prefix': 'error' };
const PLUGIN = 'eslint-plugin-playwright-pom';

it.each([
  ['{}', { jsPlugins: [PLUGIN], rules: RULE }],
  ['{ "jsPlugins": [], "rules": { /* none */ } }', { jsPlugins: [PLUGIN], rules: RULE }],
  ['\uFEFF// Õ 📚\n{ "jsPlugins": ["a"], } // end', { jsPlugins: [PLUGIN, 'a'], rules: RULE }],
  ['{\r\n\t"rules": { "a": "off" }\r\n}', { jsPlugins: [PLUGIN], rules: { ...RULE, a: 'off' } }],
])('adds the plugin to %j', (text, config) => {
  const edited = withPluginAdded(text, ['verify-methods']);
  expect(dataOf(parseJsonc(edited))).toEqual(config);
  expect(/(?<!\r)\n/.test(edited)).toBe(!text.includes('\r'));
});

it.each(['', '[]', '{ "rules": ', '{ "rules": [] }', '{ "jsPlugins": null }'])('leaves %j alone', (text) => {
  expect(withPluginAdded(text, ['recommended'])).toBeUndefined();
});
