// Type-checks a scratch project against the real Playwright, which is read once for all projects.
import path from 'node:path';
import ts from 'typescript';

const MODULES = path.join(import.meta.dirname, '../../../../node_modules');
const libraries = new Map();

/** The errors in a project's own files, as `tests/cart.spec.ts: TS2345 …`. */
export function compilerErrorsIn(root) {
  const paths = { '@playwright/test': [path.join(MODULES, '@playwright/test/index.d.ts')] };
  const extra = { paths, types: [], skipLibCheck: true };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    path.join(root, 'tsconfig.json'),
    extra,
    ts.sys as never,
  );
  const host = ts.createCompilerHost(options);
  const isOwn = (file) => path.resolve(file).startsWith(root);
  const read = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    const key = `${file} ${options.module}`;
    if (isOwn(file)) return read(file, ...rest);
    if (!libraries.has(key)) libraries.set(key, read(file, ...rest));
    return libraries.get(key);
  };
  const program = ts.createProgram(fileNames, options, host);
  const own = program.getSourceFiles().filter(({ fileName }) => isOwn(fileName));
  return own
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(
      ({ file, code, messageText }) =>
        `${path.relative(root, file.fileName)}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}
