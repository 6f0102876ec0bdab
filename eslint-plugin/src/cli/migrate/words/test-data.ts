// Text in a locator is either the application's wording, which a page object keeps, or the test's data, which it is given.
import type { SourceFile } from '../../../analysis/index.js';
import { LOCATOR_BUILDERS } from '../../../playwright/api.js';
import { memoize } from '../../../syntax/memo.js';
import type { Module } from '../../../syntax/module.js';
import { calleeName, literalText } from '../../../syntax/names.js';
import { closest, type Call } from '../../../syntax/nodes.js';
import type { Place } from '../find/parameter-types.js';
import { stepOf, type Argument, type Step } from '../find/steps.js';

/** `role` is that of a `getByRole`. */
export type DataTest = (text: string, role?: string) => boolean;

const ONLY_LOOKS = /^(to[A-Z]\w*|filter|test|it|describe|step|skip|only|press|waitForSelector|click)$/;
/** An id, a file name or an address: `my-token`, `colors.black`, `ann@example.com`. */
const TOKEN = /^[\p{Ll}\d]+([-._@][\p{Ll}\d]+)+$/u;
const CONTROLS = /^(button|link|tab|textbox|checkbox|radio|combobox|switch|menuitem|dialog|region|group|heading)$/;

/** The texts that a spec puts into the application, as opposed to those that it only looks for. */
const enteredIn = memoize(({ outline }: Module): Set<string | undefined> => {
  const entered = outline.mentions.filter((node) => {
    const call = node.type === 'Literal' && closest(node, ({ type }) => /^(Call|Block)/.test(type));
    const name = call && call.type === 'CallExpression' ? calleeName(call as Call) : '';
    return node.type === 'Literal' && !LOCATOR_BUILDERS.has(name) && !ONLY_LOOKS.test(name);
  });
  return new Set(entered.map(literalText));
});

export function isTestDataIn({ module }: SourceFile): DataTest {
  return (text, role) => {
    const isControl = CONTROLS.test(role ?? '');
    // "Show 4 more" is a button's own label, while "Page 2" is one of many.
    if (/\d/.test(text)) return !isControl || text.trim().split(/\s+/).length <= 2;
    return TOKEN.test(text) || (enteredIn(module).has(text) && !isControl);
  };
}

/** The same steps, with each text that is data as a variable part. */
export function withDataPassed(steps: Step[], isData: DataTest): Step[] {
  return steps.map((step) => {
    const { method, args } = step;
    const role = method === 'getByRole' && args[0]?.kind === 'string' ? args[0].text : undefined;
    const passed = (argument: Argument, place: Place): Argument =>
      argument.kind === 'string' && argument.node && isData(argument.text, role)
        ? { kind: 'variable', node: argument.node, place, types: ['string'] }
        : argument;
    const changed = args.map((argument, index): Argument => {
      if (argument.kind !== 'object') return method === 'getByText' ? passed(argument, { method, index }) : argument;
      const entries = argument.entries.map(([option, value]): [string, Argument] => [
        option,
        /^(name|hasText|hasNotText)$/.test(option) ? passed(value, { option }) : value,
      ]);
      return { kind: 'object', entries };
    });
    return { ...step, ...stepOf(method, changed) };
  });
}
