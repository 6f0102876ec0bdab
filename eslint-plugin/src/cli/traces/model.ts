// What a trace says, in terms that hold for every version of the format.
// It is as the trace has it, passwords included: see typed-text.ts before any of it is shown.

export type RegionKind =
  | 'header'
  | 'nav'
  | 'main'
  | 'footer'
  | 'aside'
  | 'form'
  | 'search'
  | 'dialog'
  | 'menu'
  | 'table'
  | 'row'
  | 'listitem'
  | 'section'
  | 'frame';

/** A part of a page that a user would point at. */
export interface Region {
  kind: RegionKind;
  /** Whether its tag or ARIA role says what it is, or only a name such as `id="header"` or `class="modal"`. */
  by: 'role' | 'name';
  label?: string;
  heading?: string;
  id?: string;
  testId?: string;
  classes: string[];
}

export interface SeenElement {
  /** Empty for an element of which only the surroundings are known. */
  tag: string;
  role?: string;
  /** Its accessible name, if that is short. */
  label?: string;
  id?: string;
  testId?: string;
  /** Its `name` and `type` attributes. */
  name?: string;
  type?: string;
  href?: string;
  classes: string[];
  /** Outermost first. If the element is a region itself, it comes last. */
  around: Region[];
  isRegion: boolean;
}

/** A tab at one moment. */
export interface View {
  url: string;
  title?: string;
  heading?: string;
  openDialogs: Region[];
}

/** One link of a selector's chain: `css` and `.row`, or `internal:text` and `"Save"i`. */
export interface SelectorPart {
  engine: string;
  body: string;
}

/** How a browser context was set up. Newer formats record few options, so its first request speaks for the others. */
export interface ContextOptions {
  recorded: Record<string, string>;
  /** `locale`, `storageState` and `extraHTTPHeaders`, as that request shows them. */
  requested: Record<string, string>;
}

/** What Playwright was asked to do. A Page's call and its Locator twin are the same command. */
export interface Command {
  /** `click`, `goto`, `not.toBeHidden`. */
  action: string;
  /** `acts` is input to the page, `reads` and `waits` change nothing, `listens` waits for an event. */
  effect: 'acts' | 'navigates' | 'reads' | 'waits' | 'listens' | 'answers' | 'other';
  selector: SelectorPart[];
  /** Whether it takes the first of several matches, as `page.click(selector)` does. */
  takesFirst: boolean;
  /** Its arguments by name, without the selector, the typed text and time limits. */
  values: Record<string, string>;
  typed?: string;
  /** The texts in a request, a cookie or a header that it sends. */
  sent?: string[];
  tab?: string;
  context?: ContextOptions;
}

/** What the browser showed around a command. */
export interface Scene {
  before?: View;
  /** When the element was used or the check held. For a navigation, where it arrived. */
  during?: View;
  after?: View;
  /** The element that the selector finds up to each of its parts. The last is the command's own. */
  elements: (SeenElement | undefined)[];
}

/** Lines and columns count from 1. The file is a path of the machine that ran the test. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface TraceStep {
  /** A `retry` is `expect.poll` or `toPass`, and a `group` is a `test.step`. */
  kind: 'call' | 'assertion' | 'retry' | 'hook' | 'fixture' | 'group';
  /** A fixture's name, or a hook's title. For an assertion its matcher, unless a message hides that. */
  name?: string;
  parent?: TraceStep;
  /** Innermost first. */
  stack: Position[];
  start: number;
  end: number;
  failed: boolean;
  isSoft: boolean;
  /** An assertion's expected value, if the trace has it. */
  expected?: string;
  command?: Command;
  scene?: Scene;
}

/** One run of one test. */
export interface Trace {
  /** `cart.spec.ts › Cart › adds a book`. A test that opens no browser has none. */
  title?: string;
  browser?: string;
  baseUrl?: string;
  /** By the wall clock, in milliseconds. */
  startedAt: number;
  outcome: 'passed' | 'failed' | 'skipped';
  /** In the order in which they started. */
  steps: TraceStep[];
  /** The text of each file that a step's stack names, unless the trace was recorded without sources. */
  sources: Map<string, string>;
}
