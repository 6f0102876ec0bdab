// Packages that are known by name, so that nothing in `node_modules` has to be read.

const PLAYWRIGHT =
  /^(@playwright\/(test|experimental-ct-[\w-]+)|playwright(\/test|-core|-chromium|-firefox|-webkit|-bdd(\/decorators)?)?)$/;
const CUCUMBER = /^(@cucumber\/cucumber|cucumber)$/;
const OTHER_TOOLS =
  /^(vitest|@vitest\/[^/]+|jest|@jest\/[^/]+|node:test|bun:test|mocha|ava|tape?|uvu|jasmine|cypress|@testing-library\/[^/]+|@storybook\/[^/]+|storybook|puppeteer[\w-]*|webdriverio|@wdio\/[^/]+|selenium-webdriver|testcafe|protractor)(\/|$)/;

export function isPlaywrightPackage(source: string): boolean {
  return PLAYWRIGHT.test(source);
}

export function isCucumberPackage(source: string): boolean {
  return CUCUMBER.test(source);
}

/** Another test runner or browser driver, whose `test`, `page` or `getByRole` is not Playwright's. */
export function isOtherTestTool(source: string): boolean {
  return OTHER_TOOLS.test(source);
}

export function isAssertionPackage(source: string): boolean {
  return /^(assert(\/strict)?|chai)$/.test(source);
}

/** A service that compares screenshots after the run, so that its calls check something without failing the test. */
export function isVisualReviewPackage(source: string): boolean {
  return /^(@(percy|argos-ci|applitools|chromatic-com|lambdatest)\/|happo)/.test(source);
}

/** `ensureDir` makes a folder, and checks nothing. */
export function isFileSystemPackage(source: string): boolean {
  return /^(fs|fs-extra|graceful-fs|fs-jetpack)(\/|$)/.test(source);
}
