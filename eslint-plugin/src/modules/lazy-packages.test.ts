import { expect, it } from 'vitest';
import { explainLoadFailure } from './lazy-packages.js';

const BINARY = String.raw`\\?\C:\app\node_modules\@oxc-resolver\binding-win32-x64-msvc\resolver.win32-x64-msvc.node`;
const failure = (...causes) => causes.reduceRight((cause, message) => new Error(message, { cause }), undefined);

it('names the Visual C++ runtime where the binary is there and Windows, in any language, cannot load it', () => {
  const error = failure(
    'Cannot find native binding.',
    "Cannot find module './resolver.wasi.cjs'",
    `Moodulit ei leitud.\r\n${BINARY}`,
  );
  expect(explainLoadFailure('oxc-resolver', error).message).toMatch(
    /Visual C\+\+ Redistributable.*Moodulit ei leitud\.$/,
  );
});

it('leaves the advice to install again where the binary is missing', () => {
  const error = failure('Cannot find native binding.', "Cannot find module './resolver.win32-x64-msvc.node'");
  expect(explainLoadFailure('oxc-resolver', error)).toBe(error);
});
