// Tells, for an import that does not resolve, a package that is not installed from an alias for the project's own code.
import type { FileVersions } from './file-versions.js';
import { dependenciesOf, packageNameOf } from './manifests.js';

const NO_PACKAGE_NAME = /^([#~$]|@\/)|^(@[^/]*\/)?[^/]*[A-Z]/;

/** `@pages/cart` is an alias in a project that lists its dependencies and has no such one. A bare `lodash` may come with another. */
export function isAlias(importer: string, specifier: string, versions: FileVersions): boolean {
  if (NO_PACKAGE_NAME.test(specifier)) return true;
  if (!specifier.includes('/')) return false;
  const listed = dependenciesOf(importer, versions);
  return listed.length > 0 && !listed.includes(packageNameOf(specifier));
}
