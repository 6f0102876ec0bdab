// A suite as the type checker sees it. Nothing under accuracy/ shares code with the plugin that it judges.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { compilerOptionsFor } from '../compiler-options.js';

const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  experimentalDecorators: true,
  jsx: ts.JsxEmit.Preserve,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ESNext,
  types: [],
};

export function sourceFilesIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^(\.|node_modules$)/.test(entry.name)) return [];
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return sourceFilesIn(file);
    return entry.isFile() && /(?<!\.d)\.[cm]?[jt]sx?$/.test(file) ? [file] : [];
  });
}

export function descendants(root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

export function calledName({ expression }: ts.CallExpression): string {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return ts.isMemberName(name) ? name.text : '';
}

/** `expect(…).not.toBe(…)`, by its syntax. */
export function isMatcherCall(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !/^to[A-Z]/.test(calledName(node))) return false;
  let root: ts.Node = node;
  while (ts.isCallExpression(root) || ts.isPropertyAccessExpression(root)) root = root.expression;
  return ts.isIdentifier(root) && /expect$/i.test(root.text);
}

export function isPlaywrights(declaration: ts.Node | undefined): boolean {
  return /node_modules\/(@playwright\/test|playwright(-core)?)\//.test(declaration?.getSourceFile().fileName ?? '');
}

export function bodyOf(declaration: ts.Node | undefined): ts.Node | undefined {
  return declaration && ts.isFunctionLike(declaration) && 'body' in declaration ? declaration.body : undefined;
}

export class TypedSuite {
  readonly files: string[];
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;

  constructor(readonly root: string) {
    const host = ts.createCompilerHost(OPTIONS, true);
    host.resolveModuleNameLiterals = (literals, importer) =>
      literals.map(({ text }) => {
        // A suite need not have its dependencies installed: Playwright's types come from ours.
        const isPlaywright = /^(@playwright\/test|playwright(-core)?)(\/|$)/.test(text);
        const from = isPlaywright && !importer.includes('node_modules') ? import.meta.filename : importer;
        return ts.resolveModuleName(text, from, { ...OPTIONS, ...compilerOptionsFor(from) }, ts.sys);
      });
    this.files = sourceFilesIn(root);
    this.program = ts.createProgram(this.files, OPTIONS, host);
    this.checker = this.program.getTypeChecker();
  }

  get sources(): ts.SourceFile[] {
    return this.files.flatMap((file) => this.program.getSourceFile(file) ?? []);
  }

  targetOf(call: ts.CallExpression): ts.SignatureDeclaration | undefined {
    const declaration = this.checker.getResolvedSignature(call)?.declaration;
    return declaration && ts.isJSDocSignature(declaration) ? undefined : declaration;
  }

  /** The Playwright interface that declares what a call runs, such as `Page`. */
  interfaceOf(call: ts.CallExpression): string | undefined {
    const target = this.targetOf(call);
    return isPlaywrights(target) ? ts.getNameOfDeclaration(target?.parent as ts.Declaration)?.getText() : undefined;
  }

  typeNameOf(node: ts.Node): string | undefined {
    const symbol = this.checker.getTypeAtLocation(node).getSymbol();
    return isPlaywrights(symbol?.declarations?.[0]) ? symbol?.name : undefined;
  }

  isPromise(node: ts.Node): boolean {
    return !!this.checker.getTypeAtLocation(node).getProperty('then');
  }

  /** Whether a call runs a method of a class that holds a Page or Locator, or holds something that does. */
  callsPageObject(call: ts.CallExpression): boolean {
    const holdsPage = (type: ts.Type, depth: number): boolean =>
      type.getProperties().some((property) => {
        const held = this.checker.getNonNullableType(this.checker.getTypeOfSymbol(property));
        const symbol = held.getSymbol();
        if (isPlaywrights(symbol?.declarations?.[0])) return /^(Page|Locator)$/.test(symbol?.name ?? '');
        return depth > 0 && held.isClassOrInterface() && holdsPage(held, depth - 1);
      });
    const target = this.targetOf(call);
    const isMethod = !!target && ts.isMethodDeclaration(target) && ts.isClassLike(target.parent) && !!target.body;
    return isMethod && holdsPage(this.checker.getTypeAtLocation(target.parent), 1);
  }

  /** `yes` for a file named as a spec that calls Playwright's `test`. */
  isSpec(source: ts.SourceFile): 'yes' | 'maybe' | 'no' {
    const isNamed = /\.(spec|test)\.[cm]?[jt]sx?$/.test(source.fileName);
    const declaresTests = descendants(source).some(
      (node) =>
        ts.isCallExpression(node) &&
        this.interfaceOf(node) === 'TestType' &&
        this.targetOf(node)?.kind === ts.SyntaxKind.CallSignature,
    );
    if (isNamed && declaresTests) return 'yes';
    return isNamed || declaresTests || /\b(test|it|setup|Given|When|Then)\(/.test(source.text) ? 'maybe' : 'no';
  }
}
