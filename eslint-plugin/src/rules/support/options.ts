import type { JSONSchema } from '@typescript-eslint/utils';

export function listOption(description: string): JSONSchema.JSONSchema4 {
  return { type: 'array', items: { type: 'string', minLength: 1 }, description };
}

/** A test for names, from an option that lists regular expressions. */
export function namePatterns(patterns: readonly string[], option: string): (name: string) => boolean {
  const expressions = patterns.map((pattern) => {
    try {
      return new RegExp(pattern);
    } catch (cause) {
      throw new Error(`The option "${option}" takes regular expressions, and ${JSON.stringify(pattern)} is not one.`, {
        cause,
      });
    }
  });
  return (name) => expressions.some((expression) => expression.test(name));
}

/** The schema of a rule that takes one object with these options, and no others. */
export function optionsSchema(properties: Record<string, JSONSchema.JSONSchema4>): JSONSchema.JSONSchema4[] {
  return [{ type: 'object', properties, additionalProperties: false }];
}
