import { ASYNC_METHODS_OF, HTTP_METHODS } from '../playwright/api.js';
import { isOtherTestTool, isPlaywrightPackage } from '../playwright/packages.js';
import { GLOBAL, type ExpectValue, type ExternalValue, type TestValue, type Value } from './value.js';

export const BASE_TEST: TestValue = { kind: 'test', layers: [], path: [], certain: true };
export const EXPECT: ExpectValue = { kind: 'expect', isPlaywrights: true };
export const OTHER_EXPECT: ExpectValue = { kind: 'expect', isPlaywrights: false };

/** The exports of Playwright's packages that the analysis follows. */
export function playwrightExport(name: string): Value | undefined {
  if (name === 'test' || name === 'default') return BASE_TEST;
  if (name === 'expect') return EXPECT;
  if (/^(chromium|firefox|webkit)$/.test(name)) return { kind: 'api', type: 'BrowserType' };
  return name === '_electron' ? { kind: 'api', type: 'Electron' } : undefined;
}

export function externalMember(external: ExternalValue, name: string): Value {
  const { source, path } = external;
  if (path.length === 0) {
    const known = isPlaywrightPackage(source) && playwrightExport(name);
    if (known) return known;
    if (name === 'default') return external;
  }
  // Packages that wrap Playwright hand on its `expect`. Chai's has a grammar of its own.
  if (name === 'expect' && source !== 'chai' && (path.length === 0 || !isOtherTestTool(source))) return OTHER_EXPECT;
  const isWindow = source === GLOBAL && path.length === 1 && path[0] === 'window';
  return { ...external, path: isWindow ? [name] : [...path, name] };
}

/** `soft`, `poll`, `configure` and `extend` lead to assertions. `any`, `objectContaining` and the like make patterns. */
export function expectMember(expect: ExpectValue, name: string): Value {
  if (name === 'soft') return { ...expect, soft: true };
  if (name === 'poll') return { ...expect, polls: true };
  return { kind: 'method', receiver: expect, name };
}

/** A method of a value that is annotated as one of Playwright's devices, such as `keyboard: Keyboard`. */
export function isDeviceMethod(method: Value): boolean {
  return /^(Clock|Keyboard|Mouse|Touchscreen)$/.test(ownerTypeOf(method) ?? '');
}

/** The name that Playwright's types give to an object that is none of `API_TYPES`, such as `Download`. */
export function playwrightTypeOf(value: Value): string | undefined {
  if (value.kind !== 'external' || !isPlaywrightPackage(value.source) || value.path.at(-1) !== '()') return undefined;
  const name = value.path.slice(0, -1).join('.');
  return /^request(\.newContext)?$/.test(name) ? 'APIRequestContext' : name;
}

/** `Download` for `download.saveAs`. */
export function ownerTypeOf(method: Value): string | undefined {
  return method.kind === 'external' ? playwrightTypeOf({ ...method, path: method.path.slice(0, -1) }) : undefined;
}

/** Whether a method of a device, a response, a download or the like returns a promise. */
export function isAsyncMethod(method: ExternalValue): boolean {
  return isDeviceMethod(method) || !!ASYNC_METHODS_OF.get(ownerTypeOf(method) ?? '')?.has(method.path.at(-1) ?? '');
}

/** `get` and its kin on the `request` fixture, or on another of Playwright's request contexts. */
export function sendsRequest(method: ExternalValue): boolean {
  return HTTP_METHODS.has(method.path.at(-1) ?? '') && ownerTypeOf(method) === 'APIRequestContext';
}

export function isResponse(value: Value): boolean {
  return /^(API)?Response$/.test(playwrightTypeOf(value) ?? '');
}

/** A method of one of Playwright's responses, such as `ok`. On the response of `fetch`, that is a plain value. */
export function isResponseMethod(value: Value): boolean {
  if (value.kind !== 'external' || !/^(API)?Response$/.test(ownerTypeOf(value) ?? '')) return false;
  return /^(body|headers|json|ok|status|statusText|text|url)$/.test(value.path.at(-1) ?? '');
}
