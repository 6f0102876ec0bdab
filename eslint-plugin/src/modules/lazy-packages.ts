import { createRequire } from 'node:module';
import * as cssWhat from 'css-what';
import type * as OxcParser from 'oxc-parser';

interface Packages {
  'css-what': typeof cssWhat;
  debug: typeof import('debug');
  ignore: typeof import('ignore');
  'oxc-parser': Pick<typeof OxcParser, 'parseSync' | 'rawTransferSupported' | 'visitorKeys'>;
  'oxc-resolver': typeof import('oxc-resolver');
  picomatch: typeof import('picomatch');
}

const require = createRequire(import.meta.url);
/** css-what is bundled, since Node 20 could not require it under Yarn's Plug'n'Play. */
const loaded: Partial<Packages> = { 'css-what': cssWhat };

/**
 * Under Yarn's Plug'n'Play, Node 20 can require an ES module in an archive, but not the files that it imports. These
 * three import none, and are all that the parser needs without raw transfer.
 */
function parserFromItsParts(): Packages['oxc-parser'] {
  const part = (name: string): unknown => require(`oxc-parser/src-js/${name}.js`);
  const { parseSync } = part('bindings') as typeof OxcParser;
  const { wrap } = part('wrap') as { wrap(result: OxcParser.ParseResult): OxcParser.ParseResult };
  return {
    parseSync: (...args) => wrap(parseSync(...args)),
    rawTransferSupported: () => false,
    visitorKeys: (part('generated/visit/keys') as { default: typeof OxcParser.visitorKeys }).default,
  };
}

/** A package whose Windows binary is there, and does not load, advises a new install. That cannot help. */
export function explainLoadFailure(name: string, error: unknown): unknown {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (!/\.win32-\w+-msvc\.node\s*$/.test(cause.message) || cause.message.startsWith('Cannot find')) continue;
    const message = `Windows cannot load ${name}, which needs the Microsoft Visual C++ Redistributable (vcruntime140.dll). Install that from Microsoft, or with "winget install Microsoft.VCRedist.2015+.${process.arch}". Windows said: ${cause.message.split(/\r?\n/)[0]}`;
    return Object.assign(new Error(message), { syscall: 'dlopen' });
  }
  return error;
}

function loadAnew(name: keyof Packages): unknown {
  try {
    return name === 'oxc-parser' && process.versions.pnp ? parserFromItsParts() : require(name);
  } catch (error) {
    throw explainLoadFailure(name, error);
  }
}

/** Loads a dependency on first use, so that a run with nothing to ask pays for none of them. */
export function load<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= loadAnew(name) as Packages[Name]);
}
