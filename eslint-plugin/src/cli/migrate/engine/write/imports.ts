// The imports that a file gains and loses.
import type { TSESTree } from '@typescript-eslint/utils';
import { isQuietToImport } from '../../../../proof/changes/side-effects.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { definitionOf } from '../../../../proof/names/definitions.js';
import { requiredSource } from '../../../../syntax/exports.js';
import { sourceOfImport } from '../../../../syntax/imports.js';
import { Module, moduleOf } from '../../../../syntax/module.js';
import { chainRoot, closest, contains, endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { lookup, type Binding } from '../../../../syntax/scopes.js';
import type { Habits } from '../../suite/habits.js';
import { importedAs, type Imported } from '../../suite/imported-names.js';
import type { Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { holdsComment } from '../../text/comments.js';
import { insertion, linesAfter, removal, removalsFrom, type Edit } from '../../text/edits.js';
import { braced, quoted, type Format } from '../../text/format.js';
import { firstFree } from '../../text/words.js';
import type { PageClass } from '../locators/layout.js';
import type { Specifiers } from './specifiers.js';

export interface Conventions {
  habits: Habits;
  specifiers: Specifiers;
  suite: Suite;
}

interface Wanted {
  source: string;
  local: string;
  imported: Imported;
  /** ` with { type: 'json' }`. */
  attributes?: string;
  /** The import that it stands in for. Modules load in the order of their imports, so it takes that one's place. */
  replaces?: Binding;
}

function isTypeOnly({ declaration }: Binding): boolean {
  return [declaration, declaration.parent].some((node) => node && 'importKind' in node && node.importKind === 'type');
}

function attributesOf({ declaration: { parent } }: Binding): string {
  if (parent?.type !== 'ImportDeclaration') return '';
  return moduleOf(parent)
    .text.slice(endOf(parent.source), endOf(parent))
    .replace(/\s*;?$/, '');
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
  add(source: string, name: string, imported: Imported = { name }, more: Partial<Wanted> = {}): string {
    const same = this.wanted.find(
      (other) => other.source === source && JSON.stringify(other.imported) === JSON.stringify(imported),
    );
    if (same) return same.local;
    const isFree = (local: string): boolean =>
      !this.bindingNamed(local) && !this.wanted.some((other) => other.local === local);
    const local = firstFree([name, `${name}Class`], isFree);
    this.wanted.push({ ...more, source, local, imported });
    return local;
  }

  addFile(file: string, name: string, imported?: Imported): string {
    return this.add(this.conventions.specifiers.between(this.file, file), name, imported);
  }

  /** Takes a name from another file from now on. */
  redirect(binding: Binding, file: string, name: string): void {
    this.drop(binding);
    this.add(this.conventions.specifiers.between(this.file, file), binding.id.name, { name }, { replaces: binding });
  }

  get playwright(): string {
    return this.conventions.habits.playwright;
  }

  addClass({ name, file, known }: PageClass): string {
    const binding = known && this.bindingNamed(name);
    if (file === this.file || (binding && !isTypeOnly(binding) && this.isImportOf(binding, file))) return name;
    if (binding?.kind === 'import' && isTypeOnly(binding) && this.isImportOf(binding, file)) this.drop(binding);
    const exported = known?.exported ?? this.conventions.habits.exported;
    return this.addFile(file, name, exported === 'named' ? { name } : exported);
  }

  private isImportOf(binding: Binding, file: string): boolean {
    // A file that this migration makes is not on the disk yet.
    if (sourceOfImport(binding) === this.conventions.specifiers.between(this.file, file)) return true;
    const found = definitionOf(binding.id, groundOf(this.conventions.suite.code.env));
    return !!found && !(found instanceof Module) && moduleOf(found).path === file;
  }

  /** How this file would spell the module that a spec imports a name from. */
  sourceAsIn(binding: Binding): string {
    return this.conventions.specifiers.moved(sourceOfImport(binding) ?? '', moduleOf(binding.id).path, this.file);
  }

  /** Imports what a spec imports as this name. */
  addAsIn(binding: Binding, name = binding.id.name): string {
    const [source, own] = [this.sourceAsIn(binding), this.bindingNamed(name)];
    if (own && sourceOfImport(own) === source && !isTypeOnly(own)) return name;
    return this.add(source, name, importedAs(binding), { attributes: attributesOf(binding) });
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

  lines(wanted = this.wanted, types = this.types): string[] {
    const { isCommonJs, semicolon } = this.format;
    const attributes = (source: string): string => wanted.find((each) => each.source === source)?.attributes ?? '';
    const statement = (names: string, source: string, member = ''): string =>
      isCommonJs
        ? `const ${names} = require(${quoted(source, this.format)})${member}${semicolon}`
        : `import ${names} from ${quoted(source, this.format)}${attributes(source)}${semicolon}`;
    const bySource = [...groupBy(wanted, ({ source }) => source)].sort(
      ([one, [first]], [other, [second]]) =>
        Number(second?.local === 'base') - Number(first?.local === 'base') ||
        Number(one.startsWith('.')) - Number(other.startsWith('.')) ||
        (one < other ? -1 : 1),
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
      return [...wholes, ...(named.length > 0 ? [statement(braced(named, this.format), source)] : [])];
    });
    const typed = types.size > 0 ? [statement(`type ${braced([...types].sort(), this.format)}`, this.playwright)] : [];
    return [...typed, ...values];
  }

  /** Adds lines after a statement, or in its place if that goes. */
  private beside(statement: Node, lines: string[], edits: Edit[]): Edit {
    const { eol } = this.format;
    const removed = edits.find(({ start, end }) => start <= startOf(statement) && end >= endOf(statement));
    if (removed) {
      // The empty line that went with it is needed after all.
      const gone = (this.module as Module).text.slice(removed.start, removed.end);
      removed.end -= /\n([ \t]*\r?\n)$/.exec(gone)?.[1]?.length ?? 0;
      return insertion(removed.start, [...lines, ''].join(eol));
    }
    return linesAfter((this.module as Module).text, endOf(statement), lines, '', eol);
  }

  /** The edits to a file that exists. Call it once, and last. */
  edits(): Edit[] {
    const { text, program } = this.module as Module;
    const edits = [...this.typesIntoExistingImport(program), ...this.removals(text)];
    const placeOf = ({ replaces }: Wanted): Node | undefined =>
      replaces && closest(replaces.id, ({ parent }) => parent === program);
    const byPlace = groupBy(this.wanted, placeOf);
    for (const [place, wanted] of byPlace)
      if (place) edits.push(this.beside(place, this.lines(wanted, new Set()), edits));
    const lines = this.lines(byPlace.get(undefined) ?? []);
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
    return [...edits, this.beside(last, lines, edits)];
  }

  private typesIntoExistingImport(program: TSESTree.Program): Edit[] {
    const declaration = program.body.find(
      (node) => node.type === 'ImportDeclaration' && node.source.value === this.playwright,
    );
    const last = declaration?.type === 'ImportDeclaration' ? declaration.specifiers.at(-1) : undefined;
    if (last?.type !== 'ImportSpecifier' || this.types.size === 0) return [];
    const keyword = (declaration as TSESTree.ImportDeclaration).importKind === 'type' ? '' : 'type ';
    const added = [...this.types].map((type) => `, ${keyword}${type}`).join('');
    this.types.clear();
    return [insertion(endOf(last), added)];
  }

  /** A module that does something as it loads is still loaded, with nothing taken from it. */
  private bareImportFor(statement: Node): Edit | undefined {
    const { env } = this.conventions.suite.code;
    const own = [...this.dropped].filter(({ id }) => contains(statement, id));
    const source = own.some((binding) => !isTypeOnly(binding)) && sourceOfImport(own[0] as Binding);
    if (!source || this.wanted.some(({ replaces }) => replaces && own.includes(replaces))) return undefined;
    const module = env.session.neighbours.import(this.module as Module, source);
    if (typeof module === 'string' || isQuietToImport(module, env)) return undefined;
    const name = quoted(source, this.format);
    const text = (this.format.isCommonJs ? `require(${name})` : `import ${name}`) + this.format.semicolon;
    return { start: startOf(statement), end: endOf(statement), text };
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
      if (isAlone && !holdsComment(text.slice(startOf(statement), endOf(statement))))
        return [this.bareImportFor(statement) ?? removal(text, statement)];
      return list === statement && list.type !== 'ImportDeclaration' ? [] : removalsFrom(text, all, gone);
    });
  }
}
