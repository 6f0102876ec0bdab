// The config is JSON, since oxlint finds an `oxlint.config.ts` only from Node 22.18. A preset's list never changes.
import MagicString from 'magic-string';
import { NAMESPACE, PACKAGE_NAME } from '../../package-info.js';
import { PRESETS, type PresetName } from '../../presets.js';
import { startOf, type Node } from '../../syntax/nodes.js';
import { parseJsonc, valueIn } from '../project/jsonc.js';
import { withLineEndsOf } from './plan.js';

export function oxlintEntries(presets: PresetName[]): { jsPlugins: string[]; rules: Record<string, string> } {
  const rules = presets.flatMap((name) => PRESETS[name]).sort();
  return {
    jsPlugins: [PACKAGE_NAME],
    rules: Object.fromEntries(rules.map((rule) => [`${NAMESPACE}/${rule}`, 'error'])),
  };
}

export function oxlintConfigText(presets: PresetName[], ignores: string[]): string {
  const config = {
    ignorePatterns: ['node_modules', ...ignores],
    categories: { correctness: 'off' },
    ...oxlintEntries(presets),
  };
  return `${JSON.stringify(config, undefined, 2)}\n`;
}

/** An existing JSON config with the plugin added and all else kept. Gives nothing where its shape is unexpected. */
export function withPluginAdded(text: string, presets: PresetName[]): string | undefined {
  const config = parseJsonc(text);
  const [plugins, rules] = [valueIn(config, 'jsPlugins'), valueIn(config, 'rules')];
  if (!config || (plugins && plugins.type !== 'ArrayExpression') || (rules && rules.type !== 'ObjectExpression')) {
    return undefined;
  }
  const edited = new MagicString(text);
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lines = (items: string[], depth: number): string =>
    items.map((item) => `\n${unit.repeat(depth)}${item}`).join(',');
  const prepend = (container: Node, isEmpty: boolean, items: string): void => {
    edited.appendLeft(startOf(container), withLineEndsOf(text, isEmpty ? items : `${items},`));
  };
  const ruleLines = lines(
    Object.keys(oxlintEntries(presets).rules).map((rule) => `"${rule}": "error"`),
    2,
  );
  const absent = [
    ...(plugins ? [] : [`"jsPlugins": ["${PACKAGE_NAME}"]`]),
    ...(rules ? [] : [`"rules": {${ruleLines}\n${unit}}`]),
  ];
  if (plugins) prepend(plugins, plugins.elements.length === 0, `"${PACKAGE_NAME}"`);
  if (rules) prepend(rules, rules.properties.length === 0, ruleLines);
  if (absent[0]) prepend(config, config.properties.length === 0, lines(absent, 1));
  return edited.toString();
}
