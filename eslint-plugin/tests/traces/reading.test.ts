// Archives that are broken, too large, of another format, or from another machine.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/cli/traces/limits.js';
import { runCommand, runMigrate } from '../migrate/support/run.js';
import { createProject } from '../support/scratch.js';
import { entriesOf, pageWith, SOURCE, SPEC, TARGET, zipOf } from './support/archives.js';

const GOOD = entriesOf([{ html: pageWith(['BUTTON', TARGET, 'Pay']) }]);

async function coverageWith(archives, spec = SOURCE) {
  const root = createProject({ 'e2e/cart.spec.ts': spec, ...archives });
  const { code, out, err } = await runMigrate(root, '--traces', 'traces', '--json');
  expect({ code, err }).toEqual({ code: 0, err: '' });
  return JSON.parse(out).traces;
}

/** Changes a number in the archive's directory: `at` bytes into the last record that starts with `signature`. */
function claiming(signature, at, write) {
  const zip = zipOf(GOOD);
  write(zip, zip.lastIndexOf(Buffer.from(signature, 'latin1')) + at);
  return zip;
}

const nested = (depth) =>
  JSON.parse(`${'["DIV",{},'.repeat(depth)}["B",${JSON.stringify(TARGET)},"x"]${']'.repeat(depth)}`);
const repeating = Array.from({ length: 400 }, (_, at) => ({
  params: { selector: 'p >> b' },
  html: at === 0 ? nested(590) : [[at, 591]],
}));
const doubling = Array.from({ length: 40 }, (_, at) => ({
  html: at === 0 ? ['P', {}] : ['P', {}, [[1, 0]], [[1, 0]]],
}));

it.each([
  ['no zip', () => Buffer.from('not a zip'), 'not a whole zip archive'],
  ['an empty file', () => Buffer.alloc(0), 'not a whole zip archive'],
  ['half an archive', () => zipOf(GOOD).subarray(0, 300), 'not a whole zip archive'],
  ['a download', () => zipOf({ 'report.csv': 'a,b' }), 'not a trace that Playwright Test recorded'],
  ['a later format', () => zipOf(entriesOf([{}], { version: 11 })), 'its format is 11, and 7 to 10 are known'],
  ['an earlier format', () => zipOf(entriesOf([{}], { version: 6 })), 'Playwright 1.45 or later'],
  [
    'a line that is not JSON',
    () => zipOf({ ...GOOD, '0-trace.trace': '{"password": hunter2' }),
    'an event is not JSON',
  ],
  [
    'too many files',
    () => claiming('PK\x05\x06', 10, (zip, at) => zip.writeUInt16LE(LIMITS.entries + 1, at)),
    '50,000 files',
  ],
  ['too many bytes', () => claiming('PK\x01\x02', 24, (zip, at) => zip.writeUInt32LE(LIMITS.bytes, at)), '256 MiB'],
  [
    'more bytes than it admits',
    () => claiming('PK\x01\x02', 24, (zip, at) => zip.writeUInt32LE(5, at)),
    'not a whole zip',
  ],
  [
    'too long a line',
    () => zipOf({ ...GOOD, '0-trace.trace': ' '.repeat(LIMITS.lineBytes + 1) }),
    'an event of more than 16 MiB',
  ],
  ['too many events', () => zipOf({ ...GOOD, '0-trace.trace': '\n'.repeat(LIMITS.events) }), '500,000 events'],
  ['too deep a page', () => zipOf(entriesOf([{ html: nested(LIMITS.depth + 1) }])), 'nested more than 600 deep'],
  ['a deep page, searched again and again', () => zipOf(entriesOf(repeating)), 'steps to search'],
  ['a page that doubles with each snapshot', () => zipOf(entriesOf(doubling)), '2,000,000 nodes'],
])('names %s, and reads the other traces', async (_, archive, reason) => {
  const coverage = await coverageWith({ 'traces/a/trace.zip': archive(), 'traces/b/trace.zip': zipOf(GOOD) });
  const passedOver = [{ file: 'traces/a/trace.zip', reason: expect.stringContaining(reason) }];
  expect(coverage).toMatchObject({ read: 1, covered: 1, passedOver });
  expect(JSON.stringify(coverage)).not.toContain('hunter2');
});

it.each([
  [['migrate', '--traces', 'bad'], 'No trace in "bad" can be used'],
  [['compare', 'good', 'bad'], 'bad/trace.zip: it is broken'],
  [['compare', 'good', 'missing'], '"missing" does not exist'],
  [['compare', 'good'], 'Give two folders'],
])('refuses %j', async (args, message) => {
  const root = createProject({ 'cart.spec.ts': SOURCE, 'bad/trace.zip': 'no zip', 'good/trace.zip': zipOf(GOOD) });
  expect(await runCommand(root, ...args)).toEqual({ code: 2, out: '', err: expect.stringContaining(message) });
});

describe('a trace of another machine', () => {
  const traced = (options) => ({ 'traces/trace.zip': zipOf(entriesOf([{}], options)) });

  it.each([
    ['in another folder', {}],
    ['on Windows', { file: 'D:\\a\\shop\\e2e\\cart.spec.ts', source: `\uFEFF${SOURCE.replaceAll('\n', '\r\n')}` }],
    ['without sources', { source: '' }],
  ])('%s covers the spec', async (_, options) => {
    expect(await coverageWith(traced(options))).toMatchObject({ covered: 1, uncovered: 0, stale: 0 });
  });

  it.each([
    ['with its source', {}, SOURCE.replace('#pay', '#buy')],
    ['without its source', { source: '' }, `// a new line\n${SOURCE}`],
  ])('is not used for a spec that has changed, %s', async (_, options, spec) => {
    expect(await coverageWith(traced(options), spec)).toMatchObject({
      covered: 0,
      stale: 1,
      staleSpecs: ['e2e/cart.spec.ts'],
    });
  });

  it('of another spec covers nothing, and the summary says so', async () => {
    const root = createProject({ 'cart.spec.ts': SOURCE, ...traced({ file: '/ci/search.spec.ts' }) });
    expect((await runMigrate(root, '--traces', 'traces')).out).toContain(
      'Read 1 trace, covering 0 of 1 call with a selector.\n  Not covered by a trace: 1 call',
    );
  });
});

describe('fuzzing', () => {
  const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) };
  const dialog = [
    'DIV',
    { class: 'modal', 'aria-labelledby': 'h' },
    ['H1', { id: 'h' }, 'Pay'],
    ['A', { ...TARGET, href: '/x' }, 'Go'],
  ];
  const RICH = entriesOf([
    {
      method: 'fill',
      params: { selector: '.modal >> internal:role=link[name="Go"i] >> nth=0', value: 'typed' },
      html: pageWith(dialog),
    },
    {
      method: 'expect',
      params: { selector: 'h1', expression: 'to.have.text', expectedText: [{ string: 'Pay' }] },
      html: pageWith([[1, 7]]),
    },
    { method: 'queryCount', params: { selector: 'div > a[href]' }, html: [[1, 4]], url: 'http://shop.test/#/a?b=c' },
  ]);
  RICH['0-trace.stacks'] = [{ files: [SPEC], stacks: [[0, [[0, 3, 14, '']]]] }];
  const root = createProject({
    'cart.spec.ts': SOURCE,
    'good/a/trace.zip': zipOf(RICH),
    'mixed/b/trace.zip': zipOf(GOOD),
    'mixed/a/trace.zip': '',
  });

  async function expectAnswers(archive) {
    fs.writeFileSync(path.join(root, 'mixed/a/trace.zip'), archive);
    const { read, passedOver } = JSON.parse((await runMigrate(root, '--traces', 'mixed', '--json')).out).traces;
    expect(read + passedOver.length).toBe(2);
    expect(await runCommand(root, 'compare', 'good', 'mixed')).toMatchObject({ code: 1, err: '' });
  }

  /** Every place in a value, as its holder and its key. */
  const placesIn = (value) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
      : [];

  it('answers whatever bytes are changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(changes, (all) => {
      const archive = zipOf(RICH);
      for (const [at, byte] of all) archive[at % archive.length] = byte;
      return expectAnswers(archive);
    });
    return fc.assert(property, settings);
  });

  it('answers whatever values the events hold', () => {
    const odd = fc.constantFrom(
      '__proto__',
      'constructor',
      '',
      '%',
      '"',
      '[',
      'a >> ',
      -1,
      1e300,
      [[0, 0]],
      [[0, 'length']],
      { toString: 1 },
    );
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), odd);
    const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(), value), { minLength: 1, maxLength: 6 }), (all) => {
      const entries = JSON.parse(JSON.stringify(RICH));
      const places = placesIn([entries['test.trace'], entries['0-trace.trace'], entries['0-trace.stacks']]);
      for (const [at, replacement] of all) {
        const [holder, key] = places[at % places.length];
        holder[key] = replacement;
      }
      return expectAnswers(zipOf(entries));
    });
    return fc.assert(property, settings);
  });
});
