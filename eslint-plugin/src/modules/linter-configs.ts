/** The names of each linter's config, in the order in which it looks for them. */
export const LINTER_CONFIGS = {
  eslint: ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`),
  oxlint: ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts', 'oxlint.config.mts'],
};
