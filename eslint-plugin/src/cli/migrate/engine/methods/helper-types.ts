// Whether a helper still compiles as a method. In the class its page is a plain `Page`, under that file's options.
import { API_MEMBERS } from '../../../../playwright/api.js';
import { callsWithin, textOf } from '../../../../syntax/module.js';
import { calleeName, nameOf } from '../../../../syntax/names.js';
import { accessOn, invocationTaking, type Call } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import { isTypeScript } from '../../text/format.js';
import { compilesWith, isTypeChecked, tsconfigsOf } from '../../types/compiler.js';
import { bearsTypes, isUntyped } from '../../types/untyped.js';
import type { Helper } from './helpers.js';

/** A type in JSDoc that any file can name. */
const PORTABLE_TYPE =
  /^(\W|string|number|boolean|void|any|unknown|null|undefined|RegExp|Promise|import\(.@playwright\/test.\)\.\w+)*$/;

/** `comment` is the one that moves with it. */
export function compilesAsMethod({ fn, file, home, standIns, given }: Helper, comment: string): boolean {
  const { module, env } = file;
  const { versions } = env.session.neighbours;
  if (!isTypeChecked(home.module, versions)) return true;
  const compilers = tsconfigsOf(module.path, versions);
  if (
    !isTypeChecked(module, versions) ||
    !tsconfigsOf(home.module.path, versions).every((own) => compilers.includes(own))
  )
    return false;
  if (!fn.returnType && compilesWith('isolatedDeclarations', home.module.path, versions)) return false;
  const documented = [...(comment + textOf(fn)).matchAll(/@(?:param|returns?|type|satisfies)\s*\{(.*)\}/g)].map(
    ([, type]) => type as string,
  );
  if (!isTypeScript(module.path) && !documented.every((type) => PORTABLE_TYPE.test(type))) return false;

  const written = bindingOf(given)?.id.typeAnnotation;
  const isPlain = written ? /^:\s*Page$/.test(textOf(written)) : documented.some((type) => type.endsWith('.Page'));
  return [...standIns].every(([node, code]) => {
    if (!code.startsWith('this.')) return true;
    if (isUntyped(node, env)) return bearsTypes(node, env);
    // A type with more than `Page` has may be needed by what the page is handed to.
    const access = accessOn(node);
    return (
      isPlain ||
      (access
        ? API_MEMBERS.has(nameOf(access) ?? '')
        : calleeName(invocationTaking(node) ?? (callsWithin(fn)[0] as Call)) === 'expect')
    );
  });
}
