// Which members of classes and objects a file may use. In doubt, a member is used.
import path from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import { nearestFile } from '../../modules/folders.js';
import { realPathOf } from '../../modules/paths.js';
import { publishedFolderOf } from '../../modules/workspaces.js';
import { sourcesOf } from '../../syntax/exports.js';
import { objectMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../syntax/names.js';
import { contains, isFunction, receiverOf, type Call, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { declarationsOf, lineageOf } from '../../values/classes.js';
import { evaluate } from '../../values/evaluate.js';
import { accessedName } from '../../values/members.js';
import { typeValue } from '../../values/types.js';
import { isOpaque, optionsOf, UNKNOWN, type Value } from '../../values/value.js';
import { wholeOf } from '../../values/variables.js';
import type { PageObject } from '../page-objects/recognition.js';
import { versionsOf, type SourceFile } from '../source-file.js';
import { holdsTestsOrSteps } from '../specs/file-roles.js';
import type { Collector, Facts } from './collectors.js';
import { ownerKey } from './owner-key.js';
import { suiteFacts, type SuiteView } from './suite-index.js';

/** Stands for any member's name, or any owner. */
const ANY = '*';
/** A key that no member can have. */
const HOLDS_TESTS = ' tests';
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const MAX_BASES = 10;
const HAS_NO_PAGE_MEMBERS = new Set<Value['kind']>([
  'api',
  'array',
  'boolean',
  'data',
  'enum',
  'expect',
  'expectation',
  'fixtures',
  'function',
  'method',
  'namespace',
  'promise',
  'string',
  'test',
]);

function isReflection(call: Call): boolean {
  const receiver = receiverOf(call);
  const name = receiver && nameOf(receiver);
  return (name === 'Object' || name === 'Reflect') && calleeName(call) !== 'freeze';
}

function isDefinition(access: TSESTree.MemberExpression): boolean {
  const { object, parent } = access;
  return object.type === 'ThisExpression' && parent.type === 'AssignmentExpression' && parent.left === access;
}

/** A method that calls itself is not thereby used. */
function isRecursion({ fn }: Member, at: Node, module: Module): boolean {
  return !!fn && contains(fn, at) && moduleOf(fn) === module;
}

/** For each name, the owners whose member of that name the file may use. */
function usesIn(file: SourceFile): Facts {
  const { module, env } = file;
  const facts: Facts = new Map(
    holdsTestsOrSteps(file) || sourcesOf(module).includes('playwright-bdd/decorators') ? [[HOLDS_TESTS, []]] : [],
  );
  const strings: string[] = [];
  let hasUnknownKey = false;

  function note(owner: string, name: string): void {
    if (!facts.get(name)?.includes(owner)) append(facts, name, owner);
  }

  function use(object: Value, name: string, at: Node): void {
    for (const value of optionsOf(object)) {
      if (HAS_NO_PAGE_MEMBERS.has(value.kind) && !(value.kind === 'api' && value.guessed)) continue;
      if (name === ANY) {
        if (value.kind === 'instance') for (const owner of lineageOf(value.of).classes) note(ownerKey(owner), ANY);
        else if (value.kind === 'object') note(ownerKey(value), ANY);
        else hasUnknownKey = true;
      } else if (value.kind === 'instance') {
        const declarations = declarationsOf(value, name);
        if (declarations.length === 0) note(ANY, name);
        for (const { member, owner } of declarations) if (!isRecursion(member, at, module)) note(ownerKey(owner), name);
      } else note(value.kind === 'object' && objectMembers(value.node).has(name) ? ownerKey(value) : ANY, name);
    }
  }

  for (const node of module.outline.mentions) {
    switch (node.type) {
      case 'MemberExpression': {
        const name = accessedName(node, env) ?? ANY;
        // Once a name counts for every owner, there is no more to learn of it.
        if (!isDefinition(node) && !facts.get(name)?.includes(ANY)) use(evaluate(node.object, env), name, node);
        break;
      }
      case 'ObjectPattern': {
        const object = wholeOf(node, env);
        for (const property of node.properties)
          use(object, (property.type === 'Property' && keyName(property.key, property.computed)) || ANY, node);
        break;
      }
      case 'SpreadElement':
      case 'ForInStatement': {
        const object = evaluate(node.type === 'SpreadElement' ? node.argument : node.right, env);
        if (!isOpaque(object)) use(object, ANY, node);
        break;
      }
      case 'TSMethodSignature':
      case 'TSPropertySignature':
        // An interface may require the member of a page object that never names it.
        use(UNKNOWN, keyName(node.key) ?? '', node);
        break;
      case 'Literal':
        if (node.parent.type === 'TSLiteralType') use(UNKNOWN, String(node.value), node);
        else strings.push(String(node.value));
    }
  }
  for (const call of module.outline.calls.filter(isReflection)) {
    for (const argument of call.arguments) if (!isFunction(argument)) use(evaluate(argument, env), ANY, call);
  }
  if (hasUnknownKey) for (const text of strings) if (NAME.test(text)) note(ANY, text);
  return facts;
}

export const MEMBER_USE_COLLECTOR: Collector = {
  mayHaveFacts: () => true,
  factsOf: memoize(usesIn),
  factsOfBroken: (text) => new Map((text.match(/[\p{ID_Continue}$]+/gu) ?? []).map((word) => [word, [ANY]])),
};

function mayRequire(type: Value, name: string, depth = 0): boolean {
  if (type.kind === 'instance') return declarationsOf(type, name).length > 0 || !!lineageOf(type.of).beyond;
  if (type.kind !== 'shape' || depth > MAX_BASES) return true;
  const isNamed = type.members.some(
    (member) => !('key' in member) || (keyName(member.key, member.computed) ?? name) === name,
  );
  return isNamed || type.bases().some((base) => mayRequire(base, name, depth + 1));
}

/** A package that holds no spec has its users out of sight, and so has the code that a package exports. */
function mayBeUsedElsewhere(file: SourceFile, suite: SuiteView): boolean {
  const own = realPathOf(file.module.path);
  const manifest = nearestFile(own, ['package.json'], versionsOf(file));
  const folder = manifest ? path.dirname(manifest) + path.sep : '';
  const published = manifest && publishedFolderOf(path.dirname(manifest), versionsOf(file));
  if (published && own.startsWith(published + path.sep)) return true;
  return !suite.holdersOf(HOLDS_TESTS).some((holder) => holder.file.startsWith(folder));
}

/** Whether code that the analysis cannot see may call a member: a decorator, an interface or a base class. */
function mayBeCalledUnseen({ name, declaration }: Member, { self }: PageObject): boolean {
  if (declaration.type.startsWith('TSAbstract')) return true;
  const isDecorated = 'decorators' in declaration && !!declaration.decorators?.length;
  if (
    isDecorated ||
    ('override' in declaration && declaration.override) ||
    /^(toString|toJSON|valueOf|then)$/.test(name)
  )
    return true;
  if (self.kind !== 'instance') return false;
  const { node, env } = self.of;
  return (
    !!node.implements?.some((type) => mayRequire(typeValue(type, env), name)) ||
    !!lineageOf(self.of).beyond ||
    declarationsOf(self, name).length > 1
  );
}

/** Tells, for the members of this file's page objects, whether anything in the suite may use them. */
export function memberUseIn(file: SourceFile): (member: Member, pageObject: PageObject) => boolean {
  const suite = suiteFacts(file, MEMBER_USE_COLLECTOR);
  if (!suite || mayBeUsedElsewhere(file, suite)) return () => true;
  return (member, pageObject) => {
    if (mayBeCalledUnseen(member, pageObject)) return true;
    const { self } = pageObject;
    const owner = ownerKey(self);
    const ancestors = self.kind === 'instance' ? lineageOf(self.of).classes.map(ownerKey) : [owner];
    const isNoted = (name: string, owners: string[]): boolean =>
      suite.holdersOf(name).some(({ notes }) => owners.some((wanted) => notes.includes(wanted)));
    return isNoted(member.name, [owner, ANY]) || isNoted(ANY, ancestors);
  };
}
