// The second pass: moves steps into methods, in the suite as it is once the locators have moved.
import type { Reading, Suite } from '../find/survey.js';
import type { Layout } from '../model.js';
import type { Change } from '../write/changes.js';
import type { Conventions } from '../write/imports.js';

export interface MethodChoices {
  methods?: boolean;
  verifyMethods?: boolean;
}

/** A method that specs come to call. */
export interface MethodInUse {
  className: string;
  file: string;
  name: string;
  /** False for one that the suite had. */
  isNew: boolean;
  calls: number;
}

export interface FirstPass {
  suite: Suite;
  layout: Layout;
  changes: Change[];
  conventions: Conventions;
}

/** The suite without the selectors of steps that will become calls of its own methods, and so need no member. */
export function withoutKnownSteps(suite: Suite, _choices: MethodChoices): Suite {
  return suite;
}

export async function withMethods(
  { changes }: FirstPass,
  _choices: MethodChoices,
  _reading: Reading,
): Promise<{ changes: Change[]; methods: MethodInUse[] }> {
  return { changes, methods: [] };
}
