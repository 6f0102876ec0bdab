// `const save = page.locator('#save')` would become `const save = form.save`, which only renames a member.
import { runsInBrowser } from '../../../../analysis/index.js';
import { buildsAlikeAtAnyTime } from '../../../../proof/changes/overrides.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { suiteCodeOf } from '../../../../proof/changes/suite-code.js';
import { contains, endOf, startOf, type Identifier, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, lookup, writesTo } from '../../../../syntax/scopes.js';
import type { MovableSpec } from '../locators/movable.js';
import type { Site } from '../../sites/sites.js';
import { variablesOf } from '../../sites/steps.js';
import { holdsComment } from '../../text/comments.js';
import { continuesStatement, restOfLine } from '../../text/edits.js';

export interface Alias {
  declaration: Node;
  uses: Identifier[];
}

/** The variable that holds nothing but `value`, where each of its uses could name `object` in its place. */
export function aliasFor(site: Site, value: Node, object: string, spec: MovableSpec): Alias | undefined {
  const { text } = spec.file.module;
  const declarator = value.parent?.type === 'AwaitExpression' ? value.parent.parent : value.parent;
  const binding = declarator?.type === 'VariableDeclarator' ? bindingOf(declarator.id) : undefined;
  if (!binding || site.twin || variablesOf(site.steps).length > 0 || writesTo(binding).length > 0) return undefined;
  const { declaration, scope } = binding;
  const standsAlone =
    declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1 && declaration.kind !== 'var';
  if (!standsAlone || declaration.parent.type !== 'BlockStatement' || binding.id.typeAnnotation) return undefined;
  const around = text.slice(startOf(declaration), startOf(value)) + restOfLine(text, endOf(value));
  if (holdsComment(around) || continuesStatement(text, endOf(declaration))) return undefined;
  const code = suiteCodeOf(spec.file.env);
  const isSteady =
    !!site.root.lifetime &&
    contains(site.root.lifetime.block, scope) &&
    site.steps.every(({ method }) => buildsAlikeAtAnyTime(method, code));
  const uses = referencesOf(binding).filter((use) => !spec.spent.references.has(use));
  const canName = (use: Identifier): boolean =>
    !use.parent.type.startsWith('TSType') &&
    startOf(use) > endOf(declaration) &&
    lookup(object, use) === lookup(object, declaration) &&
    !runsInBrowser(use) &&
    // What another locator starts from, or is passed, is copied with that one.
    !spec.sites.some(({ call, twin }) => contains(twin ? (call.arguments[0] as Node) : call, use));
  return isSteady && uses.length > 0 && uses.every(canName) ? { declaration, uses } : undefined;
}
