import { declaredName, type Name } from '../../syntax/names.js';
import { extendCallOf } from '../../values/fixtures.js';
import type { FunctionValue } from '../../values/value.js';
import { hasVerifyPrefix } from '../settings.js';
import type { SourceFile } from '../source-file.js';

/** The methods, functions and function-valued properties whose names promise a check. Accessors and fixtures promise none. */
export function verifyFunctionsIn({ module, env, settings }: SourceFile): { name: Name; fn: FunctionValue }[] {
  return module.outline.functions.flatMap((node) => {
    const name = declaredName(node);
    if (!name || !hasVerifyPrefix(name.text, settings)) return [];
    const isAccessor = 'kind' in node.parent && (node.parent.kind === 'get' || node.parent.kind === 'set');
    return isAccessor || extendCallOf(node) ? [] : [{ name, fn: { kind: 'function', node, env } }];
  });
}
