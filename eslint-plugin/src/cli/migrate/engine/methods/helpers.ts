// A spec's own helper, read as the method of the one page object that it works on.
import { isBuiltin } from 'node:module';
import type { SourceFile } from '../../../../analysis/index.js';
import { LOCATOR_BUILDERS, MOCK_HANDLERS } from '../../../../playwright/api.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { originOf, type Origin } from '../../../../proof/names/import-origins.js';
import { commandsOfMethod, holdsSame } from '../../../../proof/steps/commands.js';
import { partsWithin, verbOf } from '../../../../proof/terms/structure.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { ANY_VALUE, type InstanceTerm } from '../../../../proof/terms/terms.js';
import { callsWithin, textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import {
  accessOn,
  callOf,
  contains,
  statementsOf,
  type FunctionNode,
  type Identifier,
  type Node,
} from '../../../../syntax/nodes.js';
import { bindingOf, initializerOf, lookup, writesTo, type Binding } from '../../../../syntax/scopes.js';
import { walk } from '../../../../syntax/walk.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { isTypeScript } from '../../text/format.js';
import { referencesIn } from '../../text/references.js';
import { isEarly } from '../actions/paths.js';
import { Catalogue } from '../catalogue.js';
import { PLAYWRIGHT_TYPES } from '../write/imports.js';
import { canImport, hasAlready } from './imports.js';

export interface Helper {
  file: SourceFile;
  fn: FunctionNode;
  /** Its name, and the statement that declares it. */
  binding: Binding;
  home: KnownClass;
  /** The variable or parameter that brings the object in, or else the page that the helper makes it from. */
  given: Identifier;
  isGivenPage: boolean;
  /** The method's code for a node: `this`, `this.page`, or `''` for what goes. */
  standIns: Map<Node, string>;
  imports: Map<string, Origin>;
}

const TIED_TO_ITS_FILE = /^(__dirname|__filename|arguments|require|module|exports|eval)$/;

function canStandInClass(fn: FunctionNode, file: SourceFile): boolean {
  let can = !fn.generator && !fn.typeParameters;
  walk(fn, file.module.keys, (node) => {
    const hasOwnThis = node !== fn && /^(Function(Expression|Declaration)|Class\w+)$/.test(node.type);
    const isManyLines = /^(Template)?Literal$/.test(node.type) && textOf(node).includes('\n');
    return (can &&=
      !hasOwnThis && !isManyLines && !/^(ThisExpression|MetaProperty|ImportExpression|JSX\w+)$/.test(node.type));
  });
  // Mocks are no work on a screen, and a selector that could not move has a reason to stay.
  return (
    can &&
    !callsWithin(fn).some((call) => MOCK_HANDLERS.has(calleeName(call)) || LOCATOR_BUILDERS.has(calleeName(call)))
  );
}

/** Where the helper names or makes a page object. */
function objectsIn(fn: FunctionNode, file: SourceFile): Node[] {
  const made = file.module.outline.news.filter((node) => contains(fn, node));
  const named = referencesIn(fn.body as Node).filter((node) => bindingOf(node)?.id !== node);
  return [...made, ...named].filter((node) => termOf(node, file.env).kind === 'instance');
}

/** Whether an object is used for one of its own elements. A helper that only borrows its page is about no screen. */
function usesScreen(object: Node, self: InstanceTerm, { env }: SourceFile): boolean {
  const access = accessOn(object);
  const call = access && callOf(access);
  if (!access || termOf(call ?? access, env).kind === 'locator') return !!access;
  const commands =
    call &&
    commandsOfMethod(
      self,
      calleeName(call),
      call.arguments.map(() => ANY_VALUE),
      groundOf(env),
    );
  return !!commands?.flatMap(partsWithin).some((part) => part.kind === 'locator' || verbOf(part) === 'goto');
}

export function helperOf(fn: FunctionNode, binding: Binding, file: SourceFile, classes: Catalogue): Helper | undefined {
  const objects = fn.body ? objectsIn(fn, file) : [];
  const term = objects[0] && termOf(objects[0], file.env);
  const home = term?.kind === 'instance' && !term.mayChange ? classes.homeFor(term, []) : undefined;
  if (term?.kind !== 'instance' || !home || !canStandInClass(fn, file)) return undefined;

  if (isTypeScript(home.module.path) !== isTypeScript(file.module.path)) return undefined;
  const standIns = new Map<Node, string>();
  const sources = new Map<Binding | undefined, Identifier>();
  const isGivenPage = objects[0]?.type === 'NewExpression';
  for (const node of objects) {
    const own = termOf(node, file.env);
    const value = initializerOf(bindingOf(node));
    const made = node.type === 'NewExpression' ? node : value && contains(fn, value) ? value : undefined;
    const [source, ...more] = made?.type === 'NewExpression' ? made.arguments : made ? [] : [node];
    if (own.kind !== 'instance' || classes.of(own) !== home || !!made !== isGivenPage) return undefined;
    if (source?.type !== 'Identifier' || more.length > 0) return undefined;
    sources.set(bindingOf(source), source);
    const { parent } = node;
    const isHeld =
      node === made &&
      parent?.type === 'VariableDeclarator' &&
      parent.parent.declarations.length === 1 &&
      parent.parent.parent === fn.body;
    if (!isHeld && !accessOn(node)) return undefined;
    standIns.set(isHeld ? parent.parent : node, isHeld ? '' : 'this');
  }
  const [[source, given] = [], ...others] = sources;
  if (!source || !given || others.length > 0 || !isEarly(given, file)) return undefined;
  const isParameter = (fn.params as Node[]).includes(source.id);
  if (contains(fn, source.id) && (!isParameter || writesTo(source).length > 0)) return undefined;
  if (isParameter) standIns.set(source.id, '');
  if ((isGivenPage && !home.madeFrom) || !objects.some((node) => usesScreen(node, term, file))) return undefined;

  const imports = new Map<string, Origin>();
  for (const node of referencesIn(fn)) {
    if (node === fn.id || [...standIns.keys()].some((gone) => contains(gone, node))) continue;
    const named = bindingOf(node);
    const isPage = isGivenPage
      ? named === source
      : !!named && !contains(fn, named.id) && holdsSame(term, home.rootMember ?? '', node, file.env);
    if (isPage) {
      const isPlainUse = !(node.parent.type === 'Property' && node.parent.shorthand) && contains(fn.body as Node, node);
      if (!home.pageMember || !isPlainUse || !isEarly(node, file)) return undefined;
      standIns.set(node, `this.${home.pageMember}`);
    } else if (!named) {
      if (TIED_TO_ITS_FILE.test(node.name) || lookup(node.name, home.module.program)) return undefined;
    } else if (!contains(fn, named.id)) {
      const origin = originOf(named, file.env);
      if (
        node.parent.type.startsWith('TS') &&
        node.parent.type !== 'TSNonNullExpression' &&
        !('expression' in node.parent && node.parent.expression === node)
      ) {
        if (origin?.from !== '@playwright/test' || node.name.match(PLAYWRIGHT_TYPES)?.[0] !== origin.name)
          return undefined;
        continue;
      }
      if (
        !origin ||
        origin.name === 'test' ||
        (typeof origin.from === 'string' && isBuiltin(origin.from)) ||
        !(hasAlready(node.name, origin, home, file) ?? canImport(origin, home, file))
      )
        return undefined;
      imports.set(node.name, origin);
    }
  }
  const work = statementsOf(fn.body as Node).filter((statement) => !standIns.has(statement));
  const [only, ...more] = callsWithin(fn);
  const onlyPassesOn =
    work.length === 1 &&
    only &&
    more.length === 0 &&
    only.callee.type === 'MemberExpression' &&
    standIns.get(only.callee.object) === 'this';
  return onlyPassesOn ? undefined : { file, fn, binding, home, given, isGivenPage, standIns, imports };
}
