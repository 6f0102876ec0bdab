// The baseline as it is stored. The rules read it, and the command line writes it.
import { statOf } from '../../modules/file-versions.js';
import { jsonFaultIn } from '../../modules/json-fault.js';
import { portablePath } from '../../modules/paths.js';
import { readText } from '../../modules/read.js';
import { append } from '../../syntax/outline.js';

export const BASELINE = 'playwright-pom-baseline.json';
/** With this variable at `off`, the rules show every fault. At `list`, the message of each is a `Listed`, in JSON. */
export const BASELINE_VARIABLE = 'PLAYWRIGHT_POM_BASELINE';
const FORMAT_VERSION = 1;
const MAX_MEGABYTES = 20;

/** Stored as one line: `no-selectors-in-specs | cart > adds a book | locator('#add') … click`. */
export interface Entry {
  rule: string;
  /** The test or function around the fault, after those around that. */
  scope: string;
  code: string;
  /** The method that the code leads to. It tells two uses of one code apart, and may change. */
  use?: string;
}

/** What a rule tells the command line about a fault. */
export interface Listed {
  entry: string;
  line: number;
  /** Its place among the faults of its file. */
  order: number;
  /** The file's name and the entry under which the baseline has it. */
  recorded?: { name: string; entry: string };
}

export interface Baseline {
  /** The lines of each file, by its path from the baseline's folder. Those of one scope are in the order of the code. */
  files: Map<string, string[]>;
  /** In a merge conflict: the entries that only one side has. `files` then holds both sides. */
  disputed?: Set<string>;
  /** Why a lint cannot use it, such as "is empty". */
  problem?: string;
  cure?: string;
}

const LINE = /^([\w-]+) \| (.+?) \| (.*?)(?: … ([\w$]+))?$/s;
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*/gm;

/** The key of a file in the baseline of the folder `root`. macOS may spell an accented letter in two characters. */
export const nameIn = (root: string, file: string): string => portablePath(root, file).normalize();

export function lineOf({ rule, scope, code, use }: Entry): string {
  return `${rule} | ${scope} | ${code}${use ? ` … ${use}` : ''}`;
}

export function entryOf(line: string): Entry {
  const [, rule = '', scope = '', code = '', use] = LINE.exec(line) ?? [];
  return { rule, scope, code, use };
}

/** The items that are left when each of `others` has taken away one that equals it. */
export function without(items: string[], others: string[]): string[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return items.filter((item) => (counts.set(item, (counts.get(item) ?? 0) - 1).get(item) ?? 0) < 0);
}

export function baselineText(files: Baseline['files']): string {
  const sorted = [...files].sort(([one], [other]) => (one < other ? -1 : 1));
  const json = JSON.stringify({ version: FORMAT_VERSION, files: Object.fromEntries(sorted) }, undefined, 2);
  // A spec in a legacy code page gives this character. Written out, it would mark the baseline as saved in one.
  return `${json.replaceAll('\uFFFD', '\\ufffd')}\n`;
}

function broken(problem: string): Baseline {
  const cure =
    'Restore it from version control. Or delete it and run "playwright-pom baseline --accept", which records every fault anew.';
  return { files: new Map(), problem, cure };
}

/** A side of a conflict need not be JSON, since a merge pays no heed to commas and brackets. */
function filesOfSide(text: string): Baseline['files'] {
  const files: Baseline['files'] = new Map();
  let name = '';
  for (const [, quoted = '', colon] of text.matchAll(/("(?:\\.|[^"\\\n])*")(\s*:)?/g)) {
    const value = JSON.parse(quoted) as string;
    if (colon) name = value;
    else if (LINE.test(value)) append(files, name, value);
  }
  return files;
}

function bothSides(text: string): Baseline {
  const [files, theirs] = [filesOfSide(text.replace(CONFLICT, '$1')), filesOfSide(text.replace(CONFLICT, '$2'))];
  const disputed = new Set<string>();
  for (const name of new Set([...files.keys(), ...theirs.keys()])) {
    const [one, other] = [files.get(name) ?? [], theirs.get(name) ?? []];
    for (const line of [...without(one, other), ...without(other, one)]) disputed.add(line);
    files.set(name, [...one, ...without(other, one)]);
  }
  return { files, disputed, problem: 'has a merge conflict', cure: 'Run "playwright-pom baseline" to resolve it.' };
}

function parse(text: string): Baseline {
  const versions = Array.from(text.matchAll(/"version"\s*:\s*(\d+)/g), ([, digits]) => Number(digits));
  const later = versions.find((version) => version > FORMAT_VERSION);
  if (later)
    return { ...broken(`has format version ${later}, which is from a later release`), cure: 'Upgrade this plugin.' };
  if (versions[0] && text.search(CONFLICT) >= 0) return bothSides(text);
  if (!text.trim()) return broken('is empty');
  const { version, files } = (JSON.parse(text) ?? {}) as { version?: unknown; files?: unknown };
  if (version !== FORMAT_VERSION) return broken(`does not have "version": ${FORMAT_VERSION}`);
  if (!files || typeof files !== 'object' || Array.isArray(files)) return broken('has no object "files"');
  const lists = Object.entries(files) as [string, unknown][];
  for (const [name, lines] of lists) {
    if (!Array.isArray(lines)) return broken(`has no list of entries for ${name}`);
    const wrong = lines.findIndex((line) => typeof line !== 'string' || !LINE.test(line));
    if (wrong >= 0) return broken(`has an entry for ${name} that is not "rule | test | code" (entry ${wrong + 1})`);
  }
  return { files: new Map(lists as [string, string[]][]) };
}

export function readBaseline(file: string): Baseline {
  const limit = MAX_MEGABYTES * 2 ** 20;
  if ((statOf(file)?.size ?? 0) > limit) return broken(`is larger than the limit of ${MAX_MEGABYTES} MB`);
  const text = readText(file, limit);
  if (text === undefined) return broken('cannot be read as text');
  if (text.includes('\uFFFD')) return broken('is not saved as UTF-8');
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return broken(`is not JSON: ${jsonFaultIn(text)}`);
  }
}
