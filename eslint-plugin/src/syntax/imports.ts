import type { TSESTree } from '@typescript-eslint/utils';
import { requiredSource } from './exports.js';
import type { Binding } from './scopes.js';

/** The module that a name is imported or required from. */
export function sourceOfImport({ kind, id, declaration }: Binding): string | undefined {
  if (kind === 'import') return (declaration.parent as Partial<TSESTree.ImportDeclaration>).source?.value;
  const declarator = id.parent.type === 'Property' ? id.parent.parent.parent : id.parent;
  return declarator.type === 'VariableDeclarator' && declarator.init ? requiredSource(declarator.init) : undefined;
}
