import { textOf } from '../../syntax/module.js';
import { keyName } from '../../syntax/names.js';
import { unwrap, type Call, type Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { exactText } from '../../values/value.js';

/** One spelling for arguments that mean the same. Gives nothing for one that is not fully known. */
export function canonicalText(argument: Node, env: Env, isNested = false): string | undefined {
  const node = unwrap(argument);
  if (node.type === 'Literal' && typeof node.value !== 'string') return textOf(node);
  const value = evaluate(node, env);
  if (value.kind !== 'object' || isNested) {
    const text = exactText(value);
    return text === undefined ? undefined : JSON.stringify(text);
  }
  const properties = value.node.properties.map((property) => {
    if (property.type !== 'Property') return undefined;
    const [key, spelled] = [keyName(property.key, property.computed), canonicalText(property.value, value.env, true)];
    return key && spelled && `${key}:${spelled}`;
  });
  return properties.every(Boolean) ? `{${properties.sort().join()}}` : undefined;
}

export function canonicalArguments(call: Call, env: Env): string | undefined {
  const spelled = call.arguments.map((argument) => canonicalText(argument, env));
  return spelled.includes(undefined) ? undefined : spelled.join();
}
