import {
  ABSENT,
  arrayOf,
  awaited,
  DATA,
  HOLE,
  isOpaque,
  NOTHING,
  optionsOf,
  promiseOf,
  UNKNOWN,
  UNREADABLE,
  type ApiValue,
  type StringValue,
  type TestValue,
  type Value,
} from './value.js';

const MAX_OPTIONS = 16;

function joinApis(values: ApiValue[], isComplete: boolean): Value {
  const [first] = values as [ApiValue];
  // A Page that may also be missing is still that tab, but such a locator is no longer sure to be the one built.
  if (values.length === 1 && (isComplete || !first.built)) return first;
  const types = new Set(values.map(({ type }) => type));
  // `root ?? page` is something to search in, which is all that a Locator promises too.
  const type = types.size === 1 ? first.type : types.has('Locator') || types.has('FrameLocator') ? 'Locator' : 'Frame';
  return { kind: 'api', type, guessed: values.every(({ guessed }) => guessed), isEither: types.size > 1 };
}

/** Of `cond ? test.skip : test`, the branch that runs. */
function joinTests(values: TestValue[]): Value {
  const plainest = values.reduce((best, test) => (test.path.length < best.path.length ? test : best));
  const layers = [...new Set(values.flatMap((test) => test.layers))];
  return { ...plainest, layers, certain: values.some(({ certain }) => certain) };
}

function joinStrings(values: StringValue[], isComplete: boolean): Value {
  const [first] = values as [StringValue];
  const text = isComplete && values.every((value) => value.text === first.text) ? first.text : HOLE;
  return { kind: 'string', text, sources: [...new Set(values.flatMap(({ sources }) => sources))] };
}

function ofKind<Kind extends Value['kind']>(values: Value[], kind: Kind): Extract<Value, { kind: Kind }>[] | undefined {
  return values.every((value): value is Extract<Value, { kind: Kind }> => value.kind === kind) ? values : undefined;
}

/** What is known of a value that may be any of several. */
export function join(candidates: Value[]): Value {
  if (candidates.length <= 1) return candidates[0] ?? UNKNOWN;
  const all = [...new Set(candidates.flatMap(optionsOf))];
  if (all.length <= 1) return all[0] ?? UNKNOWN;
  const present = all.filter(({ kind }) => kind !== 'nothing');
  const known = present.filter((value) => !isOpaque(value));
  const [first] = known;
  if (!first)
    return (
      present.find(({ kind }) => kind === 'unreadable') ??
      present.find((value) => value !== ABSENT) ??
      present[0] ??
      NOTHING
    );

  const apis = ofKind(known, 'api');
  if (apis) return joinApis(apis, known.length === all.length);
  const tests = ofKind(known, 'test');
  if (tests) return joinTests(tests);
  const strings = ofKind(known, 'string');
  if (strings) return joinStrings(strings, known.length === present.length);
  const arrays = ofKind(known, 'array');
  if (arrays) return arrayOf(() => join(arrays.map((array) => array.element())));
  if (ofKind(known, 'expect') || ofKind(known, 'expectation')) return first;
  if (ofKind(present, 'promise')) return promiseOf(() => join(present.map(awaited)));
  if (ofKind(present, 'boolean')) return first;
  const instances = ofKind(known, 'instance');
  if (first.kind === 'instance' && instances?.every(({ of }) => of.node === first.of.node)) {
    return instances.length === 1 ? first : { kind: 'instance', of: first.of };
  }
  if (present.length === 1) return first;
  if (present.every(({ kind }) => kind === 'data' || kind === 'boolean' || kind === 'string')) return DATA;
  if (present.length <= MAX_OPTIONS) return { kind: 'oneOf', options: present };
  if (!instances) return UNKNOWN;
  // Many tests may each fill one variable from the same few classes.
  const options = [
    ...new Map(instances.map(({ of }): [object, Value] => [of.node, { kind: 'instance', of }])).values(),
  ];
  return options.length > MAX_OPTIONS ? UNREADABLE : { kind: 'oneOf', options };
}
