import { keyName } from '../../../syntax/names.js';
import type { Binding } from '../../../syntax/scopes.js';

/** The exported name, or how the module is taken as a whole. */
export type Imported = { name: string } | 'default' | 'whole' | 'namespace';

export function importedAs({ id, declaration }: Binding): Imported {
  if (declaration.type === 'ImportSpecifier') return { name: keyName(declaration.imported) ?? id.name };
  if (id.parent.type === 'Property') return { name: keyName(id.parent.key) ?? id.name };
  if (declaration.type === 'ImportNamespaceSpecifier') return 'namespace';
  return declaration.type === 'ImportDefaultSpecifier' ? 'default' : 'whole';
}
