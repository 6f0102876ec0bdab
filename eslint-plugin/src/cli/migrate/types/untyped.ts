// A locator that is built on `any` is `any`. In a page object it gains a type, and the code around it may not compile.
import { documentedParameter, documentedType } from '../../../modules/jsdoc.js';
import { API_MEMBERS } from '../../../playwright/api.js';
import { referencesOf } from '../../../proof/changes/references.js';
import { plainTypesOf } from '../../../proof/terms/plain-types.js';
import { moduleOf, textOf } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import {
  accessOn,
  callOf,
  closest,
  invocationTaking,
  isFunction,
  isLoop,
  receiverOf,
  wrapped,
  type Identifier,
  type Node,
} from '../../../syntax/nodes.js';
import { useOfResult } from '../../../syntax/result-use.js';
import { bindingOf, writesTo } from '../../../syntax/scopes.js';
import type { Env } from '../../../values/env.js';
import { isTypeScript } from '../text/format.js';
import { referencesIn } from '../text/references.js';
import { isTypeChecked } from './compiler.js';

const IS_ANY = /\bany\b/;

/** Whether the compiler checks this file, and takes the expression for `any`. */
export function isUntyped(node: Node, env: Env, hops = 0): boolean {
  if (hops === 0 && !isTypeChecked(moduleOf(node), env.session.neighbours.versions)) return false;
  const goesOn = (inner: Node | undefined): boolean => !!inner && hops < 10 && isUntyped(inner, env, hops + 1);
  if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion')
    return IS_ANY.test(textOf(node.typeAnnotation));
  if (node.type === 'TSNonNullExpression') return goesOn(node.expression);
  if (node.type === 'AwaitExpression') return goesOn(node.argument);
  if (node.type === 'MemberExpression') return goesOn(node.object);
  if (node.type === 'CallExpression') return goesOn(receiverOf(node));
  const binding = bindingOf(node);
  if (!binding || binding.kind === 'import') return false;
  const isWhole = ({ parent }: Node): boolean => !/^(Property|ObjectPattern|ArrayPattern)$/.test(parent?.type ?? '');
  const whole = (isWhole(binding.id) ? binding.id : closest(binding.id, isWhole)) as Identifier;
  if (whole.typeAnnotation) return IS_ANY.test(textOf(whole.typeAnnotation));
  const { parent } = whole;
  const documented = isFunction(parent) ? documentedParameter(parent, whole) : documentedType(whole);
  if (documented && !isTypeScript(moduleOf(node).path)) return documented.type === 'TSAnyKeyword';
  if (parent.type === 'VariableDeclarator') return parent.init ? goesOn(parent.init) : !isLoop(parent.parent.parent);
  // A callback gets its types from the function that takes it.
  return (
    isFunction(parent) &&
    (parent.type === 'FunctionDeclaration' ||
      (parent.parent.type === 'VariableDeclarator' && !parent.parent.id.typeAnnotation))
  );
}

/** Whether all that is done with an expression compiles once it has Playwright's type for it. */
export function bearsTypes(node: Node, env: Env, hops = 0): boolean {
  const goesOn = (outer: Node): boolean => hops < 10 && bearsTypes(outer, env, hops + 1);
  const { parent } = wrapped(node);
  const [access, taker] = [accessOn(node), invocationTaking(node)];
  const call = access && callOf(access);
  if (call) {
    const fits = (argument: Node): boolean =>
      (referencesIn(argument).length === 0 &&
        (argument.type !== 'Literal' || /^(nth|waitFor.*|getBy.*)$/.test(calleeName(call)))) ||
      plainTypesOf(argument, env)?.join() === 'string' ||
      isUntyped(argument, env);
    return (
      (API_MEMBERS.has(calleeName(call)) || calleeName(call) === 'catch') && call.arguments.every(fits) && goesOn(call)
    );
  }
  if (parent?.type === 'AwaitExpression') return goesOn(parent);
  const variable = parent?.type === 'VariableDeclarator' ? bindingOf(parent.id) : undefined;
  if (variable) return writesTo(variable).length === 0 && referencesOf(variable).every(goesOn);
  const isCompared =
    parent?.type === 'BinaryExpression' && parent.right.type === 'Literal' && /count\(/.test(textOf(node));
  return (
    isCompared ||
    parent?.type === 'ExpressionStatement' ||
    useOfResult(node) === 'condition' ||
    (!!taker && calleeName(taker) === 'expect')
  );
}
