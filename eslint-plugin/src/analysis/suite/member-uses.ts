// Which members of classes and objects a file may use. In doubt, a member is used.
import { memoize } from '../../syntax/memo.js';
import { objectMembers, type Member } from '../../syntax/members.js';
import { moduleOf } from '../../syntax/module.js';
import { calleeName, keyName, literalText, nameOf } from '../../syntax/names.js';
import { contains, isFunction, receiverOf, type Node } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import type { PageObject } from '../page-objects.js';
import type { SourceFile } from '../source-file.js';
import { declarationsOf, lineageOf } from '../values/classes.js';
import { evaluate } from '../values/evaluate.js';
import { accessedName } from '../values/members.js';
import { isOpaque, optionsOf, UNKNOWN, type Value } from '../values/value.js';
import { wholeOf } from '../values/variables.js';
import { ownerKey } from './owner-key.js';
import type { Facet, Facts } from './facets.js';
import { suiteFacts } from './suite-index.js';

const ANY = '*';
const NOTED: string[] = [];
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const HAS_NO_PAGE_MEMBERS =
  /^(api|array|boolean|data|enum|expect|expectation|function|method|promise|string|test|namespace|fixtures)$/;

function usesIn({ module, env }: SourceFile): Facts {
  const facts: Facts = new Map();
  const strings = new Set<string>();
  let hasUnknownKey = false;
  const note = (owner: string, name: string): unknown => facts.set(`${owner}.${name}`, NOTED);

  function use(object: Value, name: string, at: Node): void {
    for (const value of optionsOf(object)) {
      if (HAS_NO_PAGE_MEMBERS.test(value.kind) && !(value.kind === 'api' && value.guessed)) continue;
      if (name === ANY) {
        if (value.kind === 'instance') for (const owner of lineageOf(value.of).classes) note(ownerKey(owner), ANY);
        else if (value.kind === 'object') note(ownerKey(value), ANY);
        else hasUnknownKey = true;
      } else if (value.kind === 'instance') {
        const declarations = declarationsOf(value, name);
        if (declarations.length === 0) note(ANY, name);
        // A method that calls itself is not thereby used.
        const isRecursion = ({ fn }: Member): boolean => !!fn && contains(fn, at) && moduleOf(fn) === module;
        for (const { member, owner } of declarations) if (!isRecursion(member)) note(ownerKey(owner), name);
      } else note(value.kind === 'object' && objectMembers(value.node).has(name) ? ownerKey(value) : ANY, name);
    }
  }

  walk(module.program, module.keys, (node) => {
    if (node.type === 'Identifier') return !!node.typeAnnotation;
    if (node.type === 'MemberExpression') {
      const isDefinition =
        node.object.type === 'ThisExpression' &&
        node.parent.type === 'AssignmentExpression' &&
        node.parent.left === node;
      const name = accessedName(node, env) ?? ANY;
      if (!isDefinition) use(evaluate(node.object, env), name, node);
    } else if (node.type === 'ObjectPattern') {
      const object = wholeOf(node, env);
      for (const property of node.properties)
        use(object, (property.type === 'Property' && keyName(property.key, property.computed)) || ANY, node);
    } else if (node.type === 'SpreadElement' || node.type === 'ForInStatement') {
      const object = evaluate(node.type === 'SpreadElement' ? node.argument : node.right, env);
      if (!isOpaque(object)) use(object, ANY, node);
    } else if (
      node.type === 'CallExpression' &&
      /^(Object|Reflect)$/.test(nameOf(receiverOf(node) ?? node) ?? '') &&
      calleeName(node) !== 'freeze'
    ) {
      for (const argument of node.arguments) if (!isFunction(argument)) use(evaluate(argument, env), ANY, node);
    } else if (node.type === 'TSMethodSignature' || node.type === 'TSPropertySignature') {
      // An interface may require the member of a page object that never names it.
      use(UNKNOWN, keyName(node.key) ?? '', node);
    } else if (node.type === 'Literal') {
      const text = literalText(node);
      if (text && node.parent.type === 'TSLiteralType') use(UNKNOWN, text, node);
      else if (text && NAME.test(text)) strings.add(text);
    }
    return true;
  });
  if (hasUnknownKey) for (const name of strings) note(ANY, name);
  return facts;
}

export const USES: Facet = {
  mayHaveFacts: () => true,
  factsOf: memoize(usesIn),
  factsOfBroken: (text) =>
    new Map((text.match(/[\p{ID_Continue}$]+/gu) ?? []).map((word) => [`${ANY}.${word}`, NOTED])),
};

/** Whether code that the analysis cannot see may call a member: a decorator, an interface or a base class. */
function mayBeCalledUnseen({ name, declaration }: Member, { self }: PageObject): boolean {
  const isDecorated = 'decorators' in declaration && !!declaration.decorators?.length;
  if (
    isDecorated ||
    ('override' in declaration && declaration.override) ||
    /^(toString|toJSON|valueOf|then)$/.test(name)
  )
    return true;
  if (self.kind !== 'instance') return false;
  const { node } = self.of;
  return !!node.implements?.length || !!lineageOf(self.of).beyond || declarationsOf(self, name).length > 1;
}

/** Tells, for the members of this file's page objects, whether anything in the suite may use them. */
export function memberUse(file: SourceFile): (member: Member, pageObject: PageObject) => boolean {
  const suite = suiteFacts(file, USES);
  return (member, pageObject) => {
    if (!suite || mayBeCalledUnseen(member, pageObject)) return true;
    const { self } = pageObject;
    const owner = ownerKey(self);
    const ancestors = self.kind === 'instance' ? lineageOf(self.of).classes.map(ownerKey) : [owner];
    const keys = [
      `${owner}.${member.name}`,
      `${ANY}.${member.name}`,
      ...ancestors.map((ancestor) => `${ancestor}.${ANY}`),
    ];
    return keys.some(suite.has);
  };
}
