// What a page object may import for the sake of a method that it takes over from a spec.
import path from 'node:path';
import type { SourceFile } from '../../../../analysis/index.js';
import { isQuietToImport, modulesLoadedBy } from '../../../../proof/changes/side-effects.js';
import { expectsBehind, originOf, spellOrigin, type Origin } from '../../../../proof/names/import-origins.js';
import { textOf, type Module } from '../../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, lookup } from '../../../../syntax/scopes.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { removal, type Edit } from '../../text/edits.js';

/** A module that declares fixtures may come to import the class, and two modules that import each other may not load. */
export function canImport({ from }: Origin, { module }: KnownClass, file: SourceFile): boolean {
  const name = path.basename(typeof from === 'string' ? from : from.path);
  // An import of JSON may need an attribute. Only the spec's own plain import of it shows that it does not.
  if (name.endsWith('.json'))
    return new RegExp(`\\b${name.replace(/\W/g, '.')}['"](?!\\s*(with|assert)\\b)`).test(file.module.text);
  if (typeof from === 'string') return true;
  const makesFixtures = /(?<![eE]xpect)\.extend\s*[<(]/.test(from.text);
  return !makesFixtures && !modulesLoadedBy(from, file.env).has(module.path) && isQuietToImport(from, file.env);
}

/** Whether a class's file has this name already, for this very thing. Undefined where it does not have the name. */
export function hasAlready(
  name: string,
  origin: Origin,
  { module }: KnownClass,
  { env }: SourceFile,
): boolean | undefined {
  const binding = lookup(name, module.program);
  const own = originOf(binding, env);
  return binding && !!own && spellOrigin(own) === spellOrigin(origin);
}

/** The spec's own `expect`, or where a class cannot import that, one with the same matcher. */
export function expectFor(expect: Node, matcher: string, home: KnownClass, file: SourceFile): Origin | undefined {
  const origins = expectsBehind(bindingOf(expect), matcher, file.env);
  const binding = lookup('expect', home.module.program);
  if (!binding) return origins.find((origin) => canImport(origin, home, file));
  const [own, wanted] = [expectsBehind(binding, matcher, file.env), origins.at(-1)];
  const last = own.at(-1);
  return last && wanted && spellOrigin(last) === spellOrigin(wanted) ? own[0] : undefined;
}

/** Makes one import of a file's `import type { Page }` and the `import { expect }` that it has gained from that package. */
export function joinedImports({ program, text }: Module): Edit[] {
  const named = program.body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(({ specifiers }) => specifiers.length > 0 && specifiers.every(({ type }) => type === 'ImportSpecifier'));
  return named.flatMap((types) => {
    const values = named.find(({ source, importKind }) => source.value === types.source.value && importKind !== 'type');
    const [first, last] = [types.specifiers[0] as Node, types.specifiers.at(-1) as Node];
    if (types.importKind !== 'type' || !values) return [];
    const all = [...values.specifiers.map(textOf), ...types.specifiers.map((type) => `type ${textOf(type)}`)];
    const opening = text.slice(startOf(types), startOf(first)).replace(/\btype\s*/, '');
    return [{ start: startOf(types), end: endOf(last), text: opening + all.join(', ') }, removal(text, values)];
  });
}
