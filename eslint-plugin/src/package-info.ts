import { name, version } from '../../package.json';

/** The setting that names a file of recorded reports. */
export const RECORDED_SETTING = 'playwright-pom/recorded';
/** With this variable set, oxlint fails on a count that is too high, as it does for other rules. */
export const EXACT_COUNTS_VARIABLE = 'PLAYWRIGHT_POM_EXACT_COUNTS';
/** With this one, oxlint shows recorded reports too, among stand-ins that have this message. It is for `doctor`. */
export const SHOW_RECORDED_VARIABLE = 'PLAYWRIGHT_POM_SHOW_RECORDED';
export const STAND_IN_MESSAGE = 'A recorded report is mended. Run oxlint with --prune-suppressions to lower the count.';
export const NAMESPACE = 'playwright-pom';
export const PACKAGE_NAME: string = name;
export const VERSION: string = version;

/** A rule's page as shipped in the package. This file and the bundle both lie two folders below the package's root. */
export function rulePageUrl(rule: string): string {
  return new URL(`../../docs/rules/${rule}.md`, import.meta.url).href;
}
