// What suites usually call their test folders and page classes.

export const TEST_FOLDER = /^(tests?|e2e|specs?|playwright|integration|__tests__|[\w-]+[-_](tests?|specs?))$/i;
export const PAGE_SUFFIX = /(?<=.)(Page|PageObject|POM?|Screen)$/;

/** `CartPage` and `CartPO` stand for the same page. */
export const stemKeyOf = (name: string): string => name.replace(PAGE_SUFFIX, '').toLowerCase();
