import { name, version } from '../../package.json';

export const NAMESPACE = 'playwright-pom';
export const PACKAGE_NAME: string = name;
export const VERSION: string = version;

/** A rule's page as shipped in the package. This file and the bundle both lie two folders below the package's root. */
export function rulePageUrl(rule: string): string {
  return new URL(`../../docs/rules/${rule}.md`, import.meta.url).href;
}
