// The imports that a file gains and loses.
import type { TSESTree } from '@typescript-eslint/utils';
import { requiredSource } from '../../../syntax/exports.js';
import { moduleOf, type Module } from '../../../syntax/module.js';
import { keyName } from '../../../syntax/names.js';
import { chainRoot, closest, endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { lookup, type Binding } from '../../../syntax/scopes.js';
import type { Habits } from '../find/habits.js';
import { sourceOfImport } from '../find/steps.js';
import type { PageClass } from '../model.js';
import { groupBy } from '../tally.js';
import { holdsComment } from '../text/comments.js';
import { insertion, linesAfter, removal, removalsFrom, type Edit } from '../text/edits.js';
import { quoted, type Format } from '../text/format.js';
import { firstFree } from '../words/words.js';
import type { Specifiers } from './specifiers.js';

export interface Conventions {
  habits: Habits;
  specifiers: Specifiers;
}

interface Wanted {
  source: string;
  local: string;
  /** The exported name, or how the module is taken as a whole. */
  imported: { name: string } | 'default' | 'whole' | 'namespace';
}

const PLAYWRIGHT = '@playwright/test';

function isTypeOnly({ declaration }: Binding): boolean {
  return [declaration, declaration.parent].some((node) => node && 'importKind' in node && node.importKind === 'type');
}

function importedAs({ id, declaration }: Binding): Wanted['imported'] {
  if (declaration.type === 'ImportSpecifier') return { name: keyName(declaration.imported) ?? id.name };
  if (id.parent.type === 'Property') return { name: keyName(id.parent.key) ?? id.name };
  return declaration.type === 'ImportNamespaceSpecifier'
    ? 'namespace'
    : declaration.type === 'ImportDefaultSpecifier'
      ? 'default'
      : 'whole';
}

function isImport(statement: Node): boolean {
  if (statement.type !== 'VariableDeclaration') return /^(TS)?Import/.test(statement.type);
  return statement.declarations.some(({ init }) => {
    const root = init && chainRoot(init);
    return root?.type === 'Identifier' && requiredSource(root.parent) !== undefined;
  });
}

/** The types of Playwright's that new code may name. */
export const PLAYWRIGHT_TYPES = /\b(Page|Frame|Locator|FrameLocator)\b/g;

export class Imports {
  private readonly wanted: Wanted[] = [];
  private readonly types = new Set<string>();
  private readonly dropped = new Set<Binding>();

  /** `module` is absent for a file that does not exist yet. */
  constructor(
    private readonly file: string,
    private readonly format: Format,
    private readonly conventions: Conventions,
    private readonly module?: Module,
  ) {}

  private bindingNamed(name: string, space: 'value' | 'type' = 'value'): Binding | undefined {
    const binding = this.module && lookup(name, this.module.program, space);
    return binding && !this.dropped.has(binding) ? binding : undefined;
  }

  /** Gives the name that the file will know it by. */
  add(source: string, name: string, imported: Wanted['imported'] = { name }): string {
    const same = this.wanted.find(
      (other) => other.source === source && JSON.stringify(other.imported) === JSON.stringify(imported),
    );
    if (same) return same.local;
    const isFree = (local: string): boolean =>
      !this.bindingNamed(local) && !this.wanted.some((other) => other.local === local);
    const local = firstFree([name, `${name}Class`], isFree);
    this.wanted.push({ source, local, imported });
    return local;
  }

  addFile(file: string, name: string, imported?: Wanted['imported']): string {
    return this.add(this.conventions.specifiers.between(this.file, file), name, imported);
  }

  addClass({ name, file, known }: PageClass): string {
    const binding = known && this.bindingNamed(name);
    if (file === this.file || (binding && sourceOfImport(binding) !== undefined && !isTypeOnly(binding))) return name;
    const exported = known?.exported ?? this.conventions.habits.exported;
    return this.addFile(file, name, exported === 'named' ? { name } : exported);
  }

  /** Imports what a spec imports as this name. */
  addAsIn(binding: Binding): string {
    const { name } = binding.id;
    const source = this.conventions.specifiers.moved(
      sourceOfImport(binding) ?? '',
      moduleOf(binding.id).path,
      this.file,
    );
    const own = this.bindingNamed(name);
    return own && sourceOfImport(own) === source ? name : this.add(source, name, importedAs(binding));
  }

  /** Imports the types of Playwright's that a piece of code names. */
  addTypesIn(code: string): string {
    for (const type of code.match(PLAYWRIGHT_TYPES) ?? []) {
      if (!this.bindingNamed(type, 'type')) this.types.add(type);
    }
    return code;
  }

  drop(binding: Binding): void {
    this.dropped.add(binding);
  }

  lines(): string[] {
    const { isCommonJs, semicolon } = this.format;
    const statement = (names: string, source: string, member = ''): string =>
      isCommonJs
        ? `const ${names} = require(${quoted(source, this.format)})${member}${semicolon}`
        : `import ${names} from ${quoted(source, this.format)}${semicolon}`;
    const bySource = [...groupBy(this.wanted, ({ source }) => source)].sort(
      ([one], [other]) => Number(one.startsWith('.')) - Number(other.startsWith('.')) || (one < other ? -1 : 1),
    );
    const values = bySource.flatMap(([source, all]) => {
      const named = all.flatMap(({ imported, local }) =>
        typeof imported === 'string'
          ? []
          : imported.name === local
            ? local
            : `${imported.name}${isCommonJs ? ':' : ' as'} ${local}`,
      );
      const wholes = all.flatMap(({ imported, local }) => {
        if (typeof imported !== 'string') return [];
        const names = imported === 'namespace' && !isCommonJs ? `* as ${local}` : local;
        return statement(names, source, imported === 'default' ? '.default' : '');
      });
      return [...wholes, ...(named.length > 0 ? [statement(`{ ${named.join(', ')} }`, source)] : [])];
    });
    const types = this.types.size > 0 ? [statement(`type { ${[...this.types].sort().join(', ')} }`, PLAYWRIGHT)] : [];
    return [...types, ...values];
  }

  /** The edits to a file that exists. Call it once, and last. */
  edits(): Edit[] {
    const { text, program } = this.module as Module;
    const edits = [...this.typesIntoExistingImport(program), ...this.removals(text)];
    const lines = this.lines();
    if (lines.length === 0) return edits;
    const { eol } = this.format;
    const first = program.body.findIndex(isImport);
    const end = program.body.findIndex((statement, at) => at > first && !isImport(statement));
    const last = first < 0 ? undefined : program.body[(end < 0 ? program.body.length : end) - 1];
    if (!last) {
      const top = program.body.find((statement) => !('directive' in statement && statement.directive)) ?? program;
      const comment = /(\/\*\*(?:(?!\*\/)[^])*\*\/\s*)$/.exec(text.slice(0, startOf(top)))?.[0] ?? '';
      return [...edits, insertion(startOf(top) - comment.length, [...lines, '', ''].join(eol))];
    }
    const removed = edits.find(({ start, end: to }) => start <= startOf(last) && to >= endOf(last));
    return [
      ...edits,
      removed ? insertion(removed.start, [...lines, ''].join(eol)) : linesAfter(text, endOf(last), lines, '', eol),
    ];
  }

  private typesIntoExistingImport(program: TSESTree.Program): Edit[] {
    const declaration = program.body.find(
      (node) => node.type === 'ImportDeclaration' && node.source.value === PLAYWRIGHT,
    );
    const last = declaration?.type === 'ImportDeclaration' ? declaration.specifiers.at(-1) : undefined;
    if (last?.type !== 'ImportSpecifier' || this.types.size === 0) return [];
    const keyword = (declaration as TSESTree.ImportDeclaration).importKind === 'type' ? '' : 'type ';
    const added = [...this.types].map((type) => `, ${keyword}${type}`).join('');
    this.types.clear();
    return [insertion(endOf(last), added)];
  }

  private removals(text: string): Edit[] {
    const items = [...this.dropped].map(({ id, declaration, kind }) => (kind === 'import' ? declaration : id.parent));
    return [...groupBy(items, (item) => item.parent as Node)].flatMap(([list, gone]) => {
      const all: Node[] =
        list.type === 'ImportDeclaration'
          ? list.specifiers
          : list.type === 'ObjectPattern'
            ? list.properties
            : (list as TSESTree.VariableDeclaration).declarations;
      const statement = isImport(list) ? list : (closest(list, isImport) as Node);
      if (all.length > gone.length) {
        // `import all, { one }` has a brace between its items.
        return all.some(({ type }) => type !== gone[0]?.type) ? [] : removalsFrom(text, all, gone);
      }
      const isAlone = statement.type !== 'VariableDeclaration' || statement.declarations.length === 1;
      if (isAlone && !holdsComment(text.slice(startOf(statement), endOf(statement)))) return [removal(text, statement)];
      return list === statement && list.type !== 'ImportDeclaration' ? [] : removalsFrom(text, all, gone);
    });
  }
}
