// Adds members to a class that the suite has, in that class's own style, and opens private ones that specs now use.
import { classMembers, type Member } from '../../../../syntax/members.js';
import { bodyOf, moduleOf, textOf } from '../../../../syntax/module.js';
import { endOf, startOf, statementsOf, type ClassNode, type Node } from '../../../../syntax/nodes.js';
import { identifiersIn } from '../../../../syntax/patterns.js';
import { compilesWith, isTypeChecked } from '../../types/compiler.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Catalogue } from '../catalogue.js';
import type { NewMember, PageClass } from '../locators/layout.js';
import { indentAt, linesAfter, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import type { Imports } from './imports.js';
import { membersCode } from './member-code.js';
import { usesOfNewMembers } from './own-uses.js';

function assignsField(statement: Node): boolean {
  return statement.type === 'ExpressionStatement' && /^this\.[\w$#]+\s*=[^=]/.test(textOf(statement));
}

export function additionsTo(pageClass: PageClass, imports: Imports, catalogue: Catalogue): Edit[] {
  const known = pageClass.known as KnownClass & { node: ClassNode };
  const { node, module, offers, id, rootMember } = known;
  const format = formatOf(module);
  const { env } = catalogue.suite.code;
  const { versions } = env.session.neighbours;
  const { construct } = classMembers(node);
  const elements = node.body.body;
  const own = offers.flatMap(({ links: [link, ...more] }) =>
    link?.owner === id && more.length === 0 ? link.member : [],
  );
  const lastAssignment = construct?.body ? statementsOf(construct.body).findLast(assignsField) : undefined;
  const [parameter] = construct?.params ?? [];
  const takesRoot = parameter && !/Pattern$/.test(parameter.type);
  const buildsFields =
    !!construct &&
    !bodyOf(construct).others.some(({ type }) => type === 'ReturnStatement') &&
    own.some(({ assigned }) => assigned.some((value) => value.parent?.type === 'AssignmentExpression'));
  const inMethods = `this.${rootMember}`;
  const lastInitialised = elements.findLast(
    (element) => element.type === 'PropertyDefinition' && !!element.value && !element.static,
  );
  const initialises =
    !buildsFields &&
    !compilesWith('isolatedDeclarations', module.path, versions) &&
    !lastAssignment &&
    own.some(({ declaration, kind }) => kind === 'field' && textOf(declaration).includes(inMethods));
  // A field would be left behind by a getter that it was built from, or by a member that a subclass sets anew.
  const isSteady = ({ kind, name }: Member): boolean => kind === 'field' && !catalogue.isRedeclared(name, id);
  const isField = ({ origin }: NewMember): boolean =>
    (buildsFields || initialises) && known.takesFields && (origin.kind !== 'member' || isSteady(origin.link.member));

  const indent = elements[0] ? indentAt(module.text, startOf(elements[0])) || format.indent : format.indent;
  const { declarations, assignments, methods } = membersCode(pageClass, {
    format,
    imports,
    isField,
    initialises,
    usesJsDoc: module.text.includes('@param {') || isTypeChecked(module, versions),
    root: { inMethods, inConstructor: (takesRoot && !initialises && identifiersIn(parameter)[0]?.name) || inMethods },
    access: elements.some((element) => textOf(element).startsWith('public ') && element.type === 'MethodDefinition')
      ? 'public '
      : '',
  });
  const after = (place: Node | undefined, lines: string[], at = indent): Edit[] =>
    lines.length > 0
      ? [linesAfter(module.text, place ? endOf(place) : startOf(node.body) + 1, lines, at, format.eol)]
      : [];
  const lastLookup = elements.findLast((element) => own.some(({ fn, declaration }) => fn && declaration === element));
  const place = lastLookup ?? construct?.parent ?? elements.at(-1);
  const next = place && elements.find((element) => startOf(element) >= endOf(place));
  const isFollowedClosely = !!next && !/\n\s*\n/.test(module.text.slice(endOf(place), startOf(next)));
  return [
    ...usesOfNewMembers(pageClass, env),
    ...after(
      initialises
        ? lastInitialised
        : elements.findLast((element) => element.type === 'PropertyDefinition' && !element.static && !element.value),
      declarations,
    ),
    ...after(lastAssignment, assignments, lastAssignment && indentAt(module.text, startOf(lastAssignment))),
    ...after(place, methods.length > 0 && isFollowedClosely ? [...methods, ''] : methods),
  ];
}

/** Makes a private or protected locator public. A field becomes `readonly`, so that no spec can change it. */
export function opening({ declaration, kind }: Member, saysPublic: boolean): Edit {
  const modifiers = /(private|protected)\s+((?:override\s+)?)(readonly\s+)?/g;
  modifiers.lastIndex = startOf(declaration);
  const { index, 0: written, 2: override } = modifiers.exec(moduleOf(declaration).text) as RegExpExecArray;
  const isField = kind !== 'getter' && declaration.type !== 'MethodDefinition';
  return {
    start: index,
    end: index + written.length,
    text: `${saysPublic ? 'public ' : ''}${override}${isField ? 'readonly ' : ''}`,
  };
}
