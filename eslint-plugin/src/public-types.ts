// The package's published types. The build copies this file, so it may import from `eslint` only.
import type { Linter, Rule } from 'eslint';

type Preset = 'recommended' | 'strict' | 'bugs' | 'flaky' | 'verify-methods' | 'assert-in-specs';

export interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<Preset | `flat/${Preset}`, Linter.Config>;
  /** The same config, for the Playwright suite below `folder` and no other file. Pass `import.meta.dirname`. */
  onlySuite(configs: readonly Linter.Config[], folder: string): Linter.Config[];
  /** The same config, with the rules of this plugin and no others. */
  onlyOwnRules(configs: Linter.Config | readonly Linter.Config[]): Linter.Config[];
}
