// Facts about Playwright's API. `api.test.ts` holds them against Playwright's own type declarations.

export const API_TYPES = [
  'Page',
  'Frame',
  'Locator',
  'FrameLocator',
  'ElementHandle',
  'BrowserContext',
  'Browser',
  'BrowserType',
  'Electron',
  'ElectronApplication',
] as const;
export type ApiType = (typeof API_TYPES)[number];

function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Methods that make a locator from a selector. */
export const LOCATOR_BUILDERS = names(`
  locator frameLocator getByAltText getByLabel getByPlaceholder getByRef getByRole getByTestId getByText getByTitle`);

/** Methods that make a locator from other locators. */
export const LOCATOR_REFINERS = names('and contentFrame describe filter first last nth or owner visible within');

/** Selector-first methods of an ElementHandle. */
export const HANDLE_SELECTOR_METHODS = names('$ $$ $eval $$eval waitForSelector');

/** Selector-first methods of a Page or Frame. */
export const PAGE_SELECTOR_METHODS = names(`
  $ $$ $eval $$eval waitForSelector check click dblclick dispatchEvent dragAndDrop fill focus getAttribute hover
  innerHTML innerText inputValue isChecked isDisabled isEditable isEnabled isHidden isVisible press selectOption
  setChecked setInputFiles tap textContent type uncheck`);

/** What a user does to an element. */
export const LOCATOR_ACTIONS = names(`
  blur check clear click dblclick dispatchEvent dragTo drop fill focus hover press pressSequentially
  scrollIntoViewIfNeeded selectOption selectText setChecked setInputFiles tap type uncheck`);

/** Yes-or-no questions, each with the web-first matcher that insists on a yes. */
export const STATE_CHECKS: ReadonlyMap<string, string> = new Map([
  ['isChecked', 'toBeChecked'],
  ['isDisabled', 'toBeDisabled'],
  ['isEditable', 'toBeEditable'],
  ['isEnabled', 'toBeEnabled'],
  ['isHidden', 'toBeHidden'],
  ['isVisible', 'toBeVisible'],
]);

/** Methods that read from the page and change nothing. */
export const READERS = names(`
  all allInnerTexts allTextContents boundingBox content count getAttribute innerHTML innerText inputValue isClosed
  textContent title url`);

/** Waits that end on a condition and fail without it. */
export const CONDITION_WAITS = names(`
  waitFor waitForElementState waitForEvent waitForFunction waitForNavigation waitForRequest waitForResponse
  waitForSelector waitForURL`);

/** Members that navigate, script or send input to a Page. Those that take a selector are listed above. */
export const PAGE_DRIVERS = names(`
  addScriptTag addStyleTag evaluate evaluateHandle goBack goForward goto keyboard mouse reload setContent touchscreen
  waitForFunction waitForLoadState waitForNavigation waitForURL`);

/** Methods whose callback runs in the browser. */
export const BROWSER_SIDE = names('$eval $$eval addInitScript evaluate evaluateAll evaluateHandle waitForFunction');

/** Methods whose callback plays the server's part. */
export const MOCK_HANDLERS = names('exposeBinding exposeFunction route routeWebSocket');

/** Matchers that return a promise. */
export const ASYNC_MATCHERS = names(`
  toBeAttached toBeChecked toBeDisabled toBeEditable toBeEmpty toBeEnabled toBeFocused toBeHidden toBeInViewport toBeOK
  toBeVisible toContainClass toContainText toHaveAccessibleDescription toHaveAccessibleErrorMessage
  toHaveAccessibleName toHaveAttribute toHaveClass toHaveCount toHaveCSS toHaveId toHaveJSProperty toHaveRole
  toHaveScreenshot toHaveText toHaveTitle toHaveURL toHaveValue toHaveValues toMatchAriaSnapshot toPass`);

/** Methods that return at once. Every other method returns a promise. */
export const SYNC_METHODS = names(`
  addListener asElement backgroundPages browser browserType childFrames context contexts description executablePath
  frame frames isClosed isConnected isDetached mainFrame name off on once page pages parentFrame prependListener process
  removeAllListeners removeListener serviceWorkers setDefaultNavigationTimeout setDefaultTimeout toString url version
  video viewportSize windows workers`);

/** Objects that hang off a Page or context. Every method of theirs returns a promise. */
export const DEVICES = names(`
  clock coverage credentials debugger keyboard localStorage mouse request screencast sessionStorage touchscreen tracing
  webmcp`);

/** The devices through which a user acts, and their methods. */
export const INPUT_DEVICES = names('keyboard mouse touchscreen');
export const INPUTS = names('click dblclick down insertText move press tap type up wheel');

/** Methods that replace the document. */
export const NAVIGATIONS = names('goBack goForward goto reload setContent');

/** Methods of a Page or Frame that give a response. */
export const GIVES_RESPONSE = names('goBack goForward goto reload waitForNavigation waitForResponse');

/** Methods of a request context that give a response. */
export const HTTP_METHODS = names('delete fetch get head patch post put');

/** Waits for something that happens once, and is missed by a wait that starts after it. */
export const EVENT_WAITS = names('waitForEvent waitForNavigation waitForRequest waitForResponse');

/** The events that a step causes and that are gone once they have happened, each in plain words. */
export const PASSING_EVENTS: ReadonlyMap<string, string> = new Map([
  ['dialog', 'dialog'],
  ['domcontentloaded', 'page load'],
  ['download', 'download'],
  ['filechooser', 'file chooser'],
  ['framenavigated', 'navigation'],
  ['load', 'page load'],
  ['page', 'new page'],
  ['popup', 'popup'],
  ['request', 'request'],
  ['requestfailed', 'failed request'],
  ['requestfinished', 'finished request'],
  ['response', 'response'],
  ['window', 'new window'],
]);

/** Methods that keep a callback, and run it if and when something happens. */
export const LISTENING_METHODS = names('addListener addLocatorHandler on once prependListener route routeWebSocket');

/** Reads that answer at once, whether or not the element is there. */
export const INSTANT_READS = names('all allInnerTexts allTextContents count isHidden isVisible title url');

const OTHER_METHODS = names(`
  addCookies addLocatorHandler ariaSnapshot ariaSnapshotJSON bind bringToFront browserWindow cancelPickLocator
  clearConsoleMessages clearCookies clearPageErrors clearPermissions close consoleMessages cookies dispose emulateMedia
  getProperties getProperty grantPermissions hideHighlight highlight jsonValue launchServer newBrowserCDPSession
  newCDPSession pageErrors pause pdf removeLocatorHandler requestGC requests routeFromHAR screenshot setExtraHTTPHeaders
  setGeolocation setHTTPCredentials setOffline setStorageState setViewportSize startTracing stopTracing storageState
  unbind unroute unrouteAll waitForTimeout`);

/** What a method gives, where that is one of `API_TYPES` or a list of them. Locator makers are left out. */
export const RESULTS: ReadonlyMap<string, ApiType | [ApiType]> = new Map<string, ApiType | [ApiType]>([
  ['$', 'ElementHandle'],
  ['$$', ['ElementHandle']],
  ['addScriptTag', 'ElementHandle'],
  ['addStyleTag', 'ElementHandle'],
  ['all', ['Locator']],
  ['backgroundPages', ['Page']],
  ['browser', 'Browser'],
  ['browserType', 'BrowserType'],
  ['childFrames', ['Frame']],
  ['connect', 'Browser'],
  ['connectOverCDP', 'Browser'],
  ['contentFrame', 'Frame'],
  ['context', 'BrowserContext'],
  ['contexts', ['BrowserContext']],
  ['elementHandle', 'ElementHandle'],
  ['elementHandles', ['ElementHandle']],
  ['firstWindow', 'Page'],
  ['frame', 'Frame'],
  ['frameElement', 'ElementHandle'],
  ['frames', ['Frame']],
  ['launch', 'Browser'],
  ['launchPersistentContext', 'BrowserContext'],
  ['mainFrame', 'Frame'],
  ['newContext', 'BrowserContext'],
  ['newPage', 'Page'],
  ['normalize', 'Locator'],
  ['opener', 'Page'],
  ['ownerFrame', 'Frame'],
  ['page', 'Page'],
  ['pages', ['Page']],
  ['parentFrame', 'Frame'],
  ['pickLocator', 'Locator'],
  ['waitForSelector', 'ElementHandle'],
  ['windows', ['Page']],
]);

/** What an event hands to its listener. */
export const EVENTS: ReadonlyMap<string, ApiType> = new Map([
  ['page', 'Page'],
  ['popup', 'Page'],
  ['window', 'Page'],
  ['frameattached', 'Frame'],
  ['framenavigated', 'Frame'],
]);

/** What a wait for an event gives, where that is none of `API_TYPES`. */
export const EVENT_OBJECTS: ReadonlyMap<string, string> = new Map([
  ['dialog', 'Dialog'],
  ['download', 'Download'],
  ['filechooser', 'FileChooser'],
]);

/** The methods that return a promise, on the objects that Playwright hands out and that are none of `API_TYPES`. */
export const ASYNC_METHODS_OF: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ['APIRequestContext', new Set([...HTTP_METHODS, 'dispose', 'storageState'])],
  ['APIResponse', names('body dispose json text')],
  ['Dialog', names('accept dismiss')],
  ['Download', names('cancel createReadStream delete failure path saveAs')],
  ['FileChooser', names('setFiles')],
  ['Response', names('body finished json text')],
]);

/** Any other member of one of `API_TYPES` was put there by the project, or by a later Playwright. */
export const API_MEMBERS: ReadonlySet<string> = new Set(
  [
    LOCATOR_BUILDERS,
    LOCATOR_REFINERS,
    PAGE_SELECTOR_METHODS,
    LOCATOR_ACTIONS,
    READERS,
    CONDITION_WAITS,
    PAGE_DRIVERS,
    BROWSER_SIDE,
    MOCK_HANDLERS,
    SYNC_METHODS,
    DEVICES,
    OTHER_METHODS,
    RESULTS,
  ].flatMap((table) => [...table.keys()]),
);

export function takesSelectorFirst(type: ApiType, method: string): boolean {
  if (type === 'ElementHandle') return HANDLE_SELECTOR_METHODS.has(method);
  return (type === 'Page' || type === 'Frame') && PAGE_SELECTOR_METHODS.has(method);
}

/** Whether a name is one that a Locator is typically asked for. */
export function isLocatorMethod(name: string): boolean {
  return (
    [LOCATOR_BUILDERS, LOCATOR_ACTIONS, STATE_CHECKS, READERS].some((table) => table.has(name)) ||
    /^(first|last|nth|waitFor)$/.test(name)
  );
}

/** Whether a method only makes a locator from what it is called on. */
export function isLocatorStep(name: string): boolean {
  return LOCATOR_BUILDERS.has(name) || LOCATOR_REFINERS.has(name);
}
