import { format, resolveConfig } from 'prettier';

/** @type {import('eslint-doc-generator').GenerateOptions} */
export default {
  configEmoji: [
    ['recommended', '✅'],
    ['strict', '🔒'],
    ['bugs', '🐞'],
    ['flaky', '🎲'],
    ['verify-methods', '🔎'],
    ['assert-in-specs', '🧪'],
  ],
  ruleDocSectionInclude: ['Why', 'Wrong', 'Right', 'When not to use it'],
  ruleDocTitleFormat: 'name',
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};
