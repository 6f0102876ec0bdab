import fs from 'node:fs';
import path from 'node:path';
import { sightingsIn } from '../../../src/cli/traces/sightings/sightings.js';
import { readTracedLines } from '../../../src/cli/traces/sightings/traced-lines.js';
import { findTraces } from '../../../src/cli/traces/index.js';
import { parseModule } from '../../../src/modules/parse.js';
import { textOf } from '../../../src/syntax/module.js';

/** Gives the sightings of the first call in a spec that is written as given, or of all its calls. */
export async function sightingsFor(root, traces, spec) {
  const sightings = sightingsIn(await readTracedLines(findTraces(traces, root), async () => {}));
  const { calls } = parseModule(path.join(root, spec), fs.readFileSync(path.join(root, spec), 'utf8')).outline;
  return (code?: string) =>
    code === undefined
      ? calls.flatMap((call) => sightings.of(call))
      : sightings.of(calls.find((call) => textOf(call) === code));
}
