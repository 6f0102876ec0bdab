// Gives specs the page objects that their new calls need, and takes out the names that they no longer use.
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../../../analysis/index.js';
import type { Origin } from '../../../../proof/names/import-origins.js';
import { memoize } from '../../../../syntax/memo.js';
import { textOf, type Module } from '../../../../syntax/module.js';
import { keyName } from '../../../../syntax/names.js';
import { contains, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, lookup, type Binding } from '../../../../syntax/scopes.js';
import { describeRoot } from '../../sites/roots.js';
import type { FixtureSet } from '../../suite/fixture-sets.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { removalsFrom, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import { referencesIn } from '../../text/references.js';
import { compilesWith } from '../../types/compiler.js';
import { newClass, type PageClass } from '../locators/layout.js';
import type { Workbench } from '../workbench.js';
import { additionsToFixtures, newFixturesText } from '../write/fixture-file.js';
import { dropping, requesting } from '../write/fixture-parameters.js';
import { Fixtures } from '../write/fixtures.js';
import { Imports, type Conventions } from '../write/imports.js';
import { makingCode, specObjectsFor, type Need } from '../write/spec-objects.js';
import { switchTestImport } from '../write/spec.js';
import { removalsOf, spentWith } from '../write/spent-names.js';
import type { CallSite } from './calls.js';

export interface Supplied {
  /** The code of each call's object. */
  receivers: Map<CallSite, string>;
  edits: Edit[];
  /** The calls that would leave a name unused which cannot be taken out. */
  stranding: CallSite[];
}

const pageClassOf = memoize((known: KnownClass): PageClass => ({
  ...newClass(known.name, 'page', ['Page']),
  known,
  file: known.module.path,
}));

export class Supply {
  private readonly needs = new Map<CallSite, Need>();
  private readonly fixtures: Fixtures;
  private readonly imports = new Map<string, Imports>();

  constructor(
    sites: CallSite[],
    private readonly bench: Workbench,
    private readonly conventions: Conventions,
  ) {
    for (const site of sites) {
      const { receiver, replaced, file } = site;
      if ('of' in receiver)
        this.needs.set(site, {
          of: pageClassOf(receiver.of),
          on: describeRoot(receiver.page, replaced.at(-1) as Node, file),
        });
    }
    const demands = [...this.needs].map(([{ file }, need]) => ({ ...need, file }));
    // A new fixtures file must not take the place of one that is drafted.
    const classes = bench.drafted.map(({ path }) => ({ file: path }));
    this.fixtures = new Fixtures(bench.suite, demands, classes, conventions.habits);
  }

  private importsOf(module: Module): Imports {
    if (!this.imports.has(module.path))
      this.imports.set(module.path, new Imports(module.path, formatOf(module), this.conventions, module));
    return this.imports.get(module.path) as Imports;
  }

  /** Imports what a new method of a class names. */
  toClass({ module }: KnownClass, wanted: Map<string, Origin>, code: string): void {
    const imports = this.importsOf(module);
    if (formatOf(module).isTypeScript)
      imports.addTypesIn(code.match(/(?<=[:<|]\s*)(Page|Frame|Locator|FrameLocator)\b/g)?.join() ?? '');
    for (const [name, { from, name: exported }] of wanted) {
      if (lookup(name, module.program)) continue;
      const how =
        exported === 'default'
          ? exported
          : exported === '*'
            ? formatOf(module).isCommonJs
              ? 'whole'
              : 'namespace'
            : { name: exported };
      if (typeof from === 'string') imports.add(from, name, how);
      else imports.addFile(from.path, name, how);
    }
  }

  /** `removed` is the code that goes besides the calls' own. */
  toSpec(file: SourceFile, sites: CallSite[], removed: Node[]): Supplied {
    const { module } = file;
    const imports = this.importsOf(module);
    const needs = sites.flatMap((site) => this.needs.get(site) ?? []);
    const handles = specObjectsFor(needs, file, this.fixtures, imports);
    const receivers = new Map<CallSite, string>();
    const kept = new Set<Binding | undefined>();
    for (const site of sites) {
      const [{ receiver, args }, need] = [site, this.needs.get(site)];
      receivers.set(
        site,
        'code' in receiver
          ? receiver.code
          : (handles.names.get(need as Need) ?? makingCode((need as Need).of, textOf(receiver.page), imports)),
      );
      const object =
        'code' in receiver ? receiver.node : handles.injected.has(need as Need) ? undefined : receiver.page;
      for (const node of [object, ...args.map((given) => given.node)])
        for (const name of node ? referencesIn(node) : []) kept.add(bindingOf(name));
      if (need && !handles.injected.has(need)) kept.add(lookup(need.of.name, module.program));
    }

    const goneCode = [...sites.flatMap(({ replaced }) => replaced), ...removed];
    const isKept = (binding: Binding): boolean =>
      kept.has(binding) || goneCode.some((code) => contains(code, binding.id));
    const spent = spentWith(
      goneCode.flatMap((code) => referencesIn(code)),
      isKept,
      file,
    );
    const edits = [...handles.declarations, ...removalsOf(spent, module, imports)];
    const mindsParameters = compilesWith('noUnusedParameters', module.path, this.bench.reading.versions);
    const [unusedPages, stranded] = [new Set<TSESTree.Property>(), new Set<Binding | undefined>()];
    for (const binding of spent.stranded) {
      const { id, kind, declaration } = binding;
      const page = kind === 'parameter' ? describeRoot(id, id, file).fixture : undefined;
      if (page) unusedPages.add(page);
      else if (kind === 'parameter' ? mindsParameters : declaration.parent?.type !== 'ExportNamedDeclaration')
        stranded.add(binding);
    }
    for (const page of new Set([...handles.requests.keys(), ...unusedPages])) {
      const names = handles.requests.get(page);
      const own = names ? [requesting(page, names, !unusedPages.has(page), module)] : this.dropping(page, module);
      if (own.length === 0 && mindsParameters) stranded.add(bindingOf(page.value));
      edits.push(...own);
    }
    for (const [test, to] of handles.switchedTests) {
      if (spent.bindings.has(lookup('expect', test.id) as Binding)) imports.redirect(test, to.file, 'test');
      else switchTestImport(test, to, imports);
    }
    const strands = (node: Node): boolean => referencesIn(node).some((name) => stranded.has(bindingOf(name)));
    const stranding =
      stranded.size === 0
        ? []
        : sites.filter(({ replaced, helper }) => [...replaced, ...(helper ? [helper.fn] : [])].some(strands));
    return { receivers, edits, stranding: stranded.size > 0 && stranding.length === 0 ? sites : stranding };
  }

  /** A page need not be asked for if the next fixture only makes an object from it. */
  private dropping(page: TSESTree.Property, module: Module): Edit[] {
    const all: Node[] = page.parent.properties;
    const next = all[all.indexOf(page) + 1];
    const isMadeFromIt = ({ name, page: from }: FixtureSet['plain'][number]): boolean =>
      next?.type === 'Property' && name === keyName(next.key) && from === keyName(page.key);
    const isImplied = this.bench.suite.fixtureSets.some(({ plain }) => plain.some(isMadeFromIt));
    return isImplied ? removalsFrom(module.text, all, [page]) : dropping(page, new Set(), module);
  }

  /** Adds the new fixtures and all imports to the files' edits. Call it once, and last. */
  finish(changes: Map<string, Edit[] | string>): void {
    const add = (file: string, edits: Edit[]): void =>
      void changes.set(file, [...((changes.get(file) as Edit[] | undefined) ?? []), ...edits]);
    for (const home of this.fixtures.files) {
      const { set, file, added } = home;
      if (set) add(file, additionsToFixtures(set, added, this.importsOf(set.module), this.conventions));
      else changes.set(file, newFixturesText(home, this.conventions));
    }
    for (const [path, imports] of this.imports) add(path, imports.edits());
  }
}
