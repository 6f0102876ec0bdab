// A table is an object that only holds constants. An entry is constant if the object never reaches code that could set it.
import type { TSESTree } from '@typescript-eslint/utils';
import { isLocatorStep, PAGE_SELECTOR_METHODS } from '../../playwright/api.js';
import { exportsOf, isModuleExports, requiredSource } from '../../syntax/exports.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { calleeName, keyName, literalText, nameOf } from '../../syntax/names.js';
import { isFunction, receiverOf, unwrap, wrapped, type Call, type Node } from '../../syntax/nodes.js';
import { bindingOf, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { evaluate } from '../../values/evaluate.js';
import { isWritten } from './alterations.js';
import { referencesOf } from './references.js';
import type { SuiteCode } from './suite-code.js';

/** The keys that lead from an object to the entry in question. `undefined` is any key. */
type Path = (string | undefined)[];

const MAX_STEPS = 20_000;
const ONLY_LOOKS = /^(keys|stringify|log|hasOwn|isFrozen|expect)$/;
const COPIES = /^(values|entries|assign)$/;

function mayBe(key: string | undefined, wanted: string | undefined): boolean {
  return key === undefined || wanted === undefined || key === wanted;
}

/** Follows an object everywhere that it goes. Each method says whether the entry is safe there. */
class Search {
  private readonly seen = new Map<object, Set<string>>();
  private steps = 0;

  constructor(private readonly code: SuiteCode) {}

  private isNew(place: object, path: Path): boolean {
    const paths = this.seen.get(place) ?? new Set();
    this.seen.set(place, paths);
    return paths.size < paths.add(path.join('\0')).size;
  }

  expression(expression: Node, path: Path): boolean {
    const node = wrapped(expression);
    const { parent } = node;
    if (path.length === 0) return true;
    if (this.steps++ > MAX_STEPS) return false;
    switch (parent?.type) {
      case 'MemberExpression':
        return parent.object !== node || this.entry(parent, nameOf(parent), path);
      case 'VariableDeclarator':
        return this.pattern(parent.id, path);
      case 'AssignmentPattern':
        return parent.right === node && this.pattern(parent.left, path);
      case 'Property':
        // The name in `const { table } = …` is no use of it.
        if (parent.parent.type === 'ObjectPattern') return true;
        return this.holder(parent.parent, [keyName(parent.key, parent.computed), ...path]);
      case 'SpreadElement':
        return parent.parent.type === 'ObjectExpression' && (path.length === 1 || this.expression(parent.parent, path));
      case 'PropertyDefinition':
        return this.classField(parent, path);
      case 'AssignmentExpression':
        return parent.right === node && this.assignment(parent, path);
      case 'CallExpression':
        return parent.callee === node || this.argument(node, parent, path);
      case 'ConditionalExpression':
      case 'LogicalExpression':
        return this.expression(parent, path);
      case 'ExportDefaultDeclaration':
        return this.exported(moduleOf(node), ['default', ...path]);
      case 'ExportSpecifier':
        return this.exported(moduleOf(node), [keyName(parent.exported), ...path]);
      case 'TSExportAssignment':
        return this.exported(moduleOf(node), path);
      default:
        return (
          /^(TS\w+|Import\w*Specifier|(Binary|Unary|New)Expression|(ForIn|If|Expression)Statement|Class\w+)$/.test(
            parent?.type ?? '',
          ) && !this.isGivenToNew(node)
        );
    }
  }

  private isGivenToNew(node: Node): boolean {
    return node.parent?.type === 'NewExpression' && node.parent.callee !== node;
  }

  private entry(access: Node, key: string | undefined, [first, ...rest]: Path): boolean {
    return !mayBe(key, first) || (!isWritten(access) && this.expression(access, rest));
  }

  private pattern(pattern: Node, path: Path): boolean {
    if (path.length === 0) return true;
    if (pattern.type === 'AssignmentPattern') return this.pattern(pattern.left, path);
    if (pattern.type !== 'ObjectPattern') return this.variable(bindingOf(pattern), path);
    return pattern.properties.every((entry) =>
      entry.type === 'RestElement'
        ? path.length === 1
        : !mayBe(keyName(entry.key, entry.computed), path[0]) || this.pattern(entry.value, path.slice(1)),
    );
  }

  variable(binding: Binding | undefined, path: Path): boolean {
    if (!binding) return false;
    if (!this.isNew(binding, path)) return true;
    const around = binding.kind === 'parameter' ? undefined : binding.declaration.parent;
    const name = around?.type === 'ExportDefaultDeclaration' ? 'default' : binding.id.name;
    if (around?.type.startsWith('Export')) {
      if (around.parent?.type !== 'Program' || !this.exported(moduleOf(around), [name, ...path])) return false;
    }
    return referencesOf(binding).every((use) => isWritten(use) || this.expression(use, path));
  }

  private assignment(assignment: TSESTree.AssignmentExpression, path: Path): boolean {
    const { left } = assignment;
    if (!this.expression(assignment, path)) return false;
    if (isModuleExports(left)) return this.exported(moduleOf(left), path);
    if (left.type !== 'MemberExpression') return this.pattern(left, path);
    if (isModuleExports(left.object)) return this.exported(moduleOf(left), [nameOf(left), ...path]);
    return left.object.type === 'ThisExpression' && this.field(nameOf(left), path, left);
  }

  private classField({ key, computed, static: isStatic, parent }: TSESTree.PropertyDefinition, path: Path): boolean {
    const name = keyName(key, computed);
    return this.field(name, path, key) && (!isStatic || this.holder(parent.parent, [name, ...path]));
  }

  /** An object literal or a class, from where it is written. */
  holder(node: Node, path: Path): boolean {
    const isSafe =
      node.type === 'ClassDeclaration'
        ? this.variable(node.id ? bindingOf(node.id) : undefined, path)
        : this.expression(node, path);
    return isSafe && (!this.isNew(node, path) || selvesIn(node).every((self) => this.expression(self, path)));
  }

  /** An object that a class keeps is reached by that field's name, on whatever object. */
  private field(name: string | undefined, path: Path, at: Node): boolean {
    if (name === undefined) return false;
    const modules = new Set([moduleOf(at), ...this.code.modules(() => true)]);
    const isSafe = (node: Node): boolean => {
      if (node.type === 'MemberExpression')
        return nameOf(node) !== name || isWritten(node) || this.expression(node, path);
      if (node.type !== 'ObjectPattern') return true;
      return node.properties.every(
        (entry) => entry.type !== 'Property' || keyName(entry.key) !== name || this.pattern(entry.value, path),
      );
    };
    return [...modules].every(
      (module) =>
        !this.isNew(module, ['.', name, ...path]) ||
        !module.text.includes(name) ||
        module.outline.mentions.every(isSafe),
    );
  }

  private argument(node: Node, call: Call, path: Path): boolean {
    const [method, index] = [calleeName(call), call.arguments.findIndex((argument) => argument === node)];
    if (nameOf(receiverOf(call) ?? call) === 'Object') {
      if (/^(freeze|seal)$/.test(method)) return this.expression(call, path);
      if (COPIES.test(method)) return path.length === 1 && (method !== 'assign' || index > 0);
    }
    if (ONLY_LOOKS.test(method) || isLocatorStep(method) || PAGE_SELECTOR_METHODS.has(method)) return true;
    const callee = evaluate(call.callee, this.code.envs.get(moduleOf(call)) ?? this.code.env);
    if (callee.kind === 'expectation' || (callee.kind === 'method' && callee.receiver.kind === 'api')) return true;
    const parameter = callee.kind === 'function' ? callee.node.params[index] : undefined;
    return !!parameter && this.pattern(parameter, path);
  }

  /** `path` starts at the module's exports. */
  exported(module: Module, path: Path): boolean {
    if (!this.isNew(module, path)) return true;
    const isWrittenAtHome = module.outline.mentions.some(
      (node) =>
        node.type === 'MemberExpression' &&
        isModuleExports(node.object) &&
        !isWritten(node) &&
        !this.entry(node, nameOf(node), path),
    );
    return !isWrittenAtHome && this.code.importersOf(module).every((importer) => this.importer(importer, module, path));
  }

  private importer(importer: Module, module: Module, path: Path): boolean {
    const isIt = (source: string | undefined): boolean => {
      const imported = source && this.code.env.session.neighbours.import(importer, source);
      return typeof imported === 'object' && imported.path === module.path;
    };
    const [first, ...rest] = path;
    const isWhole = !exportsOf(module.program).named.has('default');
    const isSafe = (node: Node): boolean => {
      switch (node.type) {
        case 'ImportSpecifier':
          return !mayBe(keyName(node.imported), first) || this.pattern(node.local, rest);
        case 'ImportDefaultSpecifier':
          return isWhole ? this.pattern(node.local, path) : first !== 'default' || this.pattern(node.local, rest);
        case 'ImportNamespaceSpecifier':
          return this.pattern(node.local, path);
        case 'ExportSpecifier':
          return !mayBe(keyName(node.local), first) || this.exported(importer, [keyName(node.exported), ...rest]);
        default:
          return false;
      }
    };
    const declared = importer.program.body.every((node) => {
      if (node.type === 'TSImportEqualsDeclaration') {
        const { moduleReference: from } = node;
        return from.type !== 'TSExternalModuleReference' || !isIt(from.expression.value) || this.pattern(node.id, path);
      }
      if (!('source' in node) || !isIt(node.source?.value)) return true;
      if (node.type !== 'ExportAllDeclaration') return node.specifiers.every(isSafe);
      return this.exported(importer, node.exported ? [keyName(node.exported), ...path] : path);
    });
    const required = importer.outline.calls.every((call) => !isIt(requiredSource(call)) || this.expression(call, path));
    return declared && required && !lateSourcesIn(importer).some(isIt);
  }
}

const lateSourcesIn = memoize(({ program, keys, text }: Module): (string | undefined)[] => {
  const sources: (string | undefined)[] = [];
  if (/\bimport\(/.test(text))
    walk(program, keys, (node) => void (node.type === 'ImportExpression' && sources.push(literalText(node.source))));
  return sources;
});

/** The `this` of the object's own methods, or of the class's static ones. */
function selvesIn(holder: Node): Node[] {
  const selves: Node[] = [];
  const members = holder.type === 'ObjectExpression' ? holder.properties : 'body' in holder ? [holder] : [];
  for (const member of members) {
    if (member.type === 'Property' && !isFunction(unwrap(member.value))) continue;
    walk(member, moduleOf(holder).keys, (node) => void (node.type === 'ThisExpression' && selves.push(node)));
  }
  return selves;
}

const answersFor = memoize<SuiteCode, Map<Node, Map<string | undefined, boolean>>>(() => new Map());

/** Whether nothing can set this entry of an object literal or a class. With no key, it is about every entry. */
export function isOnlyRead(holder: Node, key: string | undefined, code: SuiteCode): boolean {
  const answers = remembered(answersFor(code), holder, () => new Map<string | undefined, boolean>());
  return remembered(answers, key, () => code.isComplete && new Search(code).holder(holder, [key]));
}

/** Whether no importer can set this export, as it can that of a CommonJS or JSON module. */
export function isExportOnlyRead(module: Module, name: string, code: SuiteCode): boolean {
  return code.isComplete && new Search(code).exported(module, [name]);
}
