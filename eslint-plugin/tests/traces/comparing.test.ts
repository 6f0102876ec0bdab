// What `compare` takes for a difference, for a note, and for the same test, by the events alone.
import { describe, expect, it } from 'vitest';
import { runCommand } from '../migrate/support/run.js';
import { createProject } from '../support/scratch.js';
import { entriesOf, zipOf } from './support/archives.js';

const click = (selector, strict = true) => ({ params: { selector, strict } });
const fill = (value) => ({ method: 'fill', params: { selector: '#name', value } });
const goto = (url) => ({ method: 'goto', params: { url } });
const hasText = (string) => ({
  method: 'expect',
  params: { selector: 'h1', expression: 'to.have.text', expectedText: [{ string }] },
});
const traceOf = (commands) => zipOf(entriesOf([commands].flat(), { source: '' }));

async function compared(files) {
  const { code, out } = await runCommand(createProject(files), 'compare', 'a', 'b', '--json');
  return { code, out, tests: JSON.parse(out).tests };
}

async function verdictOn(before, after) {
  const { tests } = await compared({
    'a/t/trace.zip': traceOf(before),
    'b/t/trace.zip': traceOf(after),
  });
  return tests[0].difference?.reason ?? (tests[0].notes.length > 0 ? 'a note' : 'the same');
}

it.each([
  ['the same', click('a', false), click('a >> nth=0')],
  ['the same', click('a >> nth=1', false), click('css=a >> nth=1 >> internal:describe="second"')],
  ['the same', goto('http://localhost:3000/cart'), goto('http://localhost:4000/cart')],
  [
    'the same',
    { method: 'dragAndDrop', params: { source: 'a', target: 'b' } },
    { method: 'dragAndDrop', params: { source: 'a >> nth=0', target: 'b >> nth=0', strict: true } },
  ],
  ['the same', click('[id="a"]'), click("[id='a']")],
  ['the same', click('[data-testid=a]'), click('internal:testid=[data-testid="a"s]')],
  ['the same', click('a'), { params: { selector: 'a', strict: true, force: false } }],
  ['the argument "waitUntil" differs', goto('/'), { method: 'goto', params: { url: '/', waitUntil: 'networkidle' } }],
  ['a note', click('a', false), click('a')],
  ['the locator differs', click('a', false), click('a >> nth=-1')],
  ['the locator differs', click('a >> nth=0'), click('a')],
  ['the locator differs', click('a b'), click('a > b')],
  ['the locator differs', click('internal:text="Pay"i'), click('internal:text="Pay"s')],
  ['a step was moved', [click('a'), click('b')], [click('b'), click('a')]],
  ['the argument "force" differs', click('a'), { params: { selector: 'a', strict: true, force: true } }],
  ['the step was changed', hasText('Cart'), { ...hasText('Cart'), params: { ...hasText('Cart').params, isNot: true } }],
  ['a step was removed', [click('a'), click('a')], click('a')],
  ['a step was added', click('a'), [click('a'), hasText('Cart')]],
])('says "%s" of %j and %j', async (verdict, before, after) => {
  expect(await verdictOn(before, after)).toBe(verdict);
});

describe('a value that differs, with no source to follow', () => {
  it.each([
    ['a time', hasText('Saved at 9:41 AM'), hasText('Saved at 12:02 PM')],
    ['a timestamp', fill('user1797744559019@shop.test'), fill('user1797744601234@shop.test')],
    ['a UUID', click('#row-0b9e7c1a-aaaa-4bbb-8ccc-0123456789ab'), click('#row-ffffffff-1111-4222-8333-ba9876543210')],
  ])('is a note if it is %s', async (_, before, after) => {
    expect(await verdictOn(before, after)).toBe('a note');
  });

  it.each([
    ['a word', hasText('Cart'), hasText('Basket')],
    ['a price', hasText('19.99'), hasText('29.99')],
    ['a day', hasText('2026-01-01'), hasText('2026-01-02')],
    ['a small number', goto('/orders/7'), goto('/orders/8')],
    ['a word beside a timestamp', hasText('Saved 1797744559019'), hasText('Lost 1797744601234')],
  ])('is a difference if it is %s', async (_, before, after) => {
    expect(await verdictOn(before, after)).toMatch(/differs$/);
  });
});

it('keeps apart the projects and repeats of one title', async () => {
  const run = (side, mobile) => ({
    [`${side}/pays-desktop/trace.zip`]: traceOf(click('a')),
    [`${side}/pays-desktop-repeat1/trace.zip`]: traceOf(click('a')),
    [`${side}/pays-mobile/trace.zip`]: traceOf(click(mobile)),
  });
  const { code, tests } = await compared({
    ...run('a', '.menu'),
    ...run('b/shard', '.burger'),
    'a/pays-tablet/trace.zip': traceOf(click('a')),
  });
  expect(code).toBe(1);
  expect(tests.map(({ folder, status }) => `${folder} ${status}`)).toEqual([
    'shard/pays-desktop same',
    'shard/pays-desktop-repeat1 same',
    'shard/pays-mobile different',
    'pays-tablet only-before',
  ]);
});

it('says that the outcome differs', async () => {
  const failed = entriesOf([click('a')]);
  failed['test.trace'].push({ type: 'error', message: 'Expected hunter2' });
  const { code, out } = await runCommand(
    createProject({ 'a/trace.zip': traceOf(click('a')), 'b/trace.zip': zipOf(failed) }),
    'compare',
    'a',
    'b',
  );
  expect({ code, out }).toEqual({ code: 1, out: expect.stringContaining('it passed before, and failed after') });
  expect(out).not.toContain('hunter2');
});

describe('a beforeAll', () => {
  /** A test whose first command, if `hooked`, is that of the hook. */
  function testWith(hooked?) {
    const entries = entriesOf([...(hooked ? [hooked] : []), click('a')]);
    const [start, ...steps] = entries['test.trace'];
    const hook = { type: 'before', callId: 'hook', method: 'hook', title: 'beforeAll hook', stack: steps[0].stack };
    if (hooked) steps[0].parentId = 'hook';
    return zipOf({ ...entries, 'test.trace': [start, hook, ...steps] });
  }
  const codeWith = async (hooked) =>
    (
      await compared({
        'a/1/trace.zip': testWith(goto('/')),
        'a/2/trace.zip': testWith(),
        'b/1/trace.zip': testWith(),
        'b/2/trace.zip': testWith(hooked),
      })
    ).code;

  it('may land in another test', async () => expect(await codeWith(goto('/'))).toBe(0));
  it('may not change', async () => expect(await codeWith(goto('/cart'))).toBe(1));
  it('may not go', async () => expect(await codeWith(undefined)).toBe(1));
});

it.each([
  [fill('hunter2'), fill('hunter3')],
  [
    [fill('hunter2'), click('internal:text="Hunter2"i')],
    [fill('hunter2'), click('b')],
  ],
  [goto('https://ada:hunter2@shop.test/a?key=hunter2'), goto('/b')],
  [{ method: 'evaluateExpression', params: { expression: 'login("hunter2")' } }, click('a')],
])('prints no secret of %j', async (before, after) => {
  const { code, out } = await compared({ 'a/trace.zip': traceOf(before), 'b/trace.zip': traceOf(after) });
  expect(code).toBe(1);
  expect(out).not.toMatch(/hunter/i);
});
