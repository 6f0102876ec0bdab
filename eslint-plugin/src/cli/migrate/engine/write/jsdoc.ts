// JSDoc gives JavaScript the types that the compiler and editors need.
import type { Parameter } from '../locators/parameters.js';
import { quoted, type Format } from '../../text/format.js';
import { PLAYWRIGHT_TYPES } from './imports.js';

export function parameterDocs(parameters: Parameter[], format: Format, playwright: string): string[] {
  if (format.isTypeScript || parameters.length === 0) return [];
  const from = `import(${quoted(playwright, format)}).`;
  const tags = parameters.map(
    ({ name, types }) => `@param {${types.join(' | ').replace(PLAYWRIGHT_TYPES, `${from}$1`)}} ${name}`,
  );
  return tags.length === 1 ? [`/** ${tags[0]} */`] : ['/**', ...tags.map((tag) => ` * ${tag}`), ' */'];
}
