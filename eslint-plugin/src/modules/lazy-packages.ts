import { createRequire } from 'node:module';

interface Packages {
  'css-what': typeof import('css-what');
  debug: typeof import('debug');
  ignore: typeof import('ignore');
  'oxc-parser': typeof import('oxc-parser');
  'oxc-resolver': typeof import('oxc-resolver');
  picomatch: typeof import('picomatch');
}

const require = createRequire(import.meta.url);
const loaded: Partial<Packages> = {};

/** Loads a dependency on first use, so that a run with nothing to ask pays for none of them. */
export function load<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= require(name) as Packages[Name]);
}
