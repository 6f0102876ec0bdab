import { createRequire } from 'node:module';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import * as api from './api.js';

const entry = createRequire(import.meta.url)
  .resolve('playwright/package.json')
  .replace(/package\.json$/, 'types/test.d.ts');
const program = ts.createProgram([entry], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const declarations = program
  .getSourceFiles()
  .filter(({ fileName }) => /playwright(-core)?\/types\/(types|test)\.d\.ts$/.test(fileName))
  .flatMap(({ statements }) => statements.filter(ts.isInterfaceDeclaration));

/** Each overload of each method that Playwright declares on these interfaces. */
function methodsOf(...owners) {
  return declarations
    .filter(({ name }) => owners.includes(name.text))
    .flatMap(({ name: owner, members }) =>
      members
        .filter((member) => ts.isMethodSignature(member) && ts.isIdentifier(member.name))
        .map((method) => ({
          owner: owner.text,
          name: method.name.text,
          first: method.parameters[0]?.name.getText(),
          firstType: method.parameters[0]?.type.getText(),
          result: method.type.getText().replace(/\s+/g, ''),
          isAsync: !!checker.getTypeFromTypeNode(method.type).getProperty('then'),
        })),
    );
}

const names = (methods) => [...new Set(methods.map(({ name }) => name))].sort();
const sorted = (table) => [...table.keys()].sort();
const makesLocator = ({ result }) => /^(Frame)?Locator$/.test(result);
const takesSelector = (method) => /^(selector|source)$/.test(method.first) && !makesLocator(method);

describe("the tables agree with Playwright's type declarations", () => {
  const searchers = methodsOf('Page', 'Frame', 'Locator', 'FrameLocator');
  const everything = methodsOf(...api.API_TYPES);

  test('every type is declared', () => {
    expect(declarations.map(({ name }) => name.text)).toEqual(expect.arrayContaining([...api.API_TYPES]));
  });

  test('whatever makes a locator on a Page is a builder', () => {
    expect(sorted(api.LOCATOR_BUILDERS)).toEqual(names(methodsOf('Page', 'Frame').filter(makesLocator)));
  });

  test('whatever else makes a locator is a refiner', () => {
    const others = searchers.filter((method) => makesLocator(method) && !api.LOCATOR_BUILDERS.has(method.name));
    expect(sorted(api.LOCATOR_REFINERS)).toEqual(names(others));
  });

  test('selector-first methods', () => {
    expect(sorted(api.PAGE_SELECTOR_METHODS)).toEqual(names(methodsOf('Page', 'Frame').filter(takesSelector)));
    expect(sorted(api.HANDLE_SELECTOR_METHODS)).toEqual(names(methodsOf('ElementHandle').filter(takesSelector)));
    expect(names(methodsOf('Locator', 'FrameLocator').filter(takesSelector))).toEqual([]);
  });

  test('yes-or-no questions of a locator, and their matchers', () => {
    const questions = methodsOf('Locator').filter(({ result }) => result === 'Promise<boolean>');
    expect(sorted(api.STATE_CHECKS)).toEqual(names(questions));
    expect(names(methodsOf('LocatorAssertions'))).toEqual(expect.arrayContaining([...api.STATE_CHECKS.values()]));
  });

  test('web-first matchers', () => {
    const matchers = methodsOf('LocatorAssertions', 'PageAssertions', 'APIResponseAssertions');
    expect(sorted(api.ASYNC_MATCHERS)).toEqual([...names(matchers.filter(({ isAsync }) => isAsync)), 'toPass'].sort());
  });

  test('methods that return at once', () => {
    const immediate = everything.filter((method) => !method.isAsync && !makesLocator(method));
    expect(names(immediate).filter((name) => !api.SYNC_METHODS.has(name))).toEqual([]);
  });

  test('methods that give another object of the API', () => {
    const wrong = everything.flatMap((method) => {
      const type = method.result.replace(/Promise<|Array<|null\||\|null|>/g, '');
      if (!api.API_TYPES.includes(type) || makesLocator(method) || method.name === 'waitForEvent') return [];
      if (method.owner === 'Electron' || method.name === 'asElement') return [];
      const due = method.result.includes('Array<') ? [type] : type;
      return JSON.stringify(api.RESULTS.get(method.name)) === JSON.stringify(due) ? [] : [`${method.name}: ${type}`];
    });
    expect(wrong).toEqual([]);
  });

  test('every member is known', () => {
    expect(names(everything).filter((name) => !api.API_MEMBERS.has(name))).toEqual([]);
    const properties = declarations
      .filter(({ name }) => api.API_TYPES.includes(name.text))
      .flatMap(({ members }) => members.filter(ts.isPropertySignature).map(({ name }) => ({ name: name.getText() })));
    expect(sorted(api.DEVICES)).toEqual(names(properties));
  });

  test('events hand over what the table says', () => {
    const waits = everything.filter(({ name }) => name === 'waitForEvent');
    for (const [event, type] of api.EVENTS) {
      expect(waits.find(({ firstType }) => firstType === `'${event}'`)?.result, event).toBe(`Promise<${type}>`);
    }
  });

  test.each(['LOCATOR_ACTIONS', 'READERS', 'CONDITION_WAITS', 'BROWSER_SIDE', 'MOCK_HANDLERS', 'PAGE_DRIVERS'])(
    'every name in %s exists',
    (table) => {
      const members = declarations
        .filter(({ name }) => api.API_TYPES.includes(name.text))
        .flatMap((declaration) => declaration.members.map(({ name }) => name.getText()));
      expect(sorted(api[table]).filter((name) => !members.includes(name))).toEqual([]);
    },
  );
});
