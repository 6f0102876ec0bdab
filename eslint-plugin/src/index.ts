import type { Linter } from 'eslint';
import { NAMESPACE, PACKAGE_NAME, VERSION } from './package-info.js';
import type { Plugin } from './public-types.js';
import { rules } from './rules/index.js';
import type { PresetName } from './rules/support/create-rule.js';

const plugin: Plugin = {
  meta: { name: PACKAGE_NAME, version: VERSION, namespace: NAMESPACE },
  // typescript-eslint describes the same rule objects with types of its own.
  rules: rules as unknown as Plugin['rules'],
  configs: {} as Plugin['configs'],
};

function preset(name: PresetName, ...included: PresetName[]): Linter.Config {
  const held = Object.entries(rules).filter(([, { meta }]) =>
    [name, ...included].some((each) => each === meta.docs?.preset),
  );
  return {
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(held.map(([rule]) => [`${NAMESPACE}/${rule}`, 'error'])),
  };
}

plugin.configs = {
  recommended: preset('recommended'),
  strict: preset('strict', 'recommended'),
  'verify-methods': preset('verify-methods'),
  'assert-in-specs': preset('assert-in-specs'),
};

export default plugin;
