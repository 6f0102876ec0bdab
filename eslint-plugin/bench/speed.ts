// Times whole processes, each against ESLint with eslint-plugin-playwright. docs/measurements.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readCommandLine, UsageError, wholeNumber } from './command-line.js';
import { LINTED, TANGLED, UNREADABLE } from './hostile-projects.js';
import { prepareApplication, type Application } from './speed/application.js';
import { CONTESTANTS, DEFAULT_CONTESTANTS, prepare, runsUnderEslint, writeConfig } from './speed/contestants.js';
import { generateSuite } from './speed/generate-suite.js';
import { median } from './speed/median.js';
import { lintInProcess, relintInLiveProcess } from './speed/processes.js';
import { writeProject } from './write-files.js';

const USAGE = `Usage: npm run bench -- [DIR] [options]

  DIR           the suite to lint; without it, one is generated
  --files N     the size of the generated suite (500)
  --file PATH   the spec for the one-file and live measurements, relative to DIR (the spec of median size)
  --runs N      rounds, each of which starts every contestant once (9)
  --only A,B    contestants beside the peer: ${CONTESTANTS.filter((name) => name !== 'peer').join(', ')}
  --cases A,B   any of suite, file, live (these three), hostile, and gate
  --suite PATH  for gate: the suite's folder, relative to DIR, which is then a whole application`;
const CASES = ['suite', 'file', 'live'];
const text = { type: 'string' } as const;

function chosen(list: string | undefined, known: string[], otherwise: string[]): string[] {
  const names = list?.split(',') ?? otherwise;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new UsageError(`'${unknown}' is none of ${known.join(', ')}.`);
  return names;
}

function medianSpec(root: string): string {
  const specs = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(spec|test)\.[cm]?[jt]sx?$/.test(name) && !name.includes('node_modules'))
    .map((name) => ({ name, source: fs.readFileSync(path.join(root, name), 'utf8') }))
    .filter(({ source }) => /\btest\(/.test(source))
    .sort((one, other) => one.source.length - other.source.length || one.name.localeCompare(other.name));
  const spec = specs[specs.length >> 1];
  if (!spec) throw new UsageError(`${root} holds no spec. Name one with --file.`);
  return spec.name;
}

/** Each round starts with another contestant, so that a slow spell of the machine falls on all alike. */
function interleave<Contestant, Sample>(
  all: Contestant[],
  rounds: number,
  measure: (one: Contestant) => Sample,
): Sample[][] {
  const samples = all.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const step of all.keys()) {
      const at = (step + round) % all.length;
      samples[at]?.push(measure(all[at] as Contestant));
    }
  }
  return samples;
}

function show(names: string[], rows: object[]): void {
  console.table(Object.fromEntries(names.map((name, at) => [name, rows[at]])));
}

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

function timeHostileProjects(scratch: string): void {
  const projects = Object.entries({ ...UNREADABLE, ...TANGLED });
  const rows = projects.map(([, files], at) => {
    const root = writeProject(path.join(scratch, `hostile${at}`), files());
    const seconds = (name: string): number => lintInProcess(root, writeConfig(name, root, scratch), LINTED).seconds;
    return { floor: rounded(seconds('floor'), 2), 'every-rule': rounded(seconds('every-rule'), 2) };
  });
  console.log('\nHostile projects: seconds for one process');
  show(
    projects.map(([name]) => name),
    rows,
  );
}

function timeGate({ init, commands }: Application, rounds: number): void {
  const samples = interleave(Object.values(commands), rounds, (command) => command());
  const rows = samples.map((runs) => {
    const ratios = runs.map(({ seconds }, round) => seconds / (samples[0]?.[round]?.seconds ?? NaN));
    return {
      seconds: rounded(median(runs.map(({ seconds }) => seconds)), 2),
      'x suite': rounded(median(ratios), 2),
      range: `${Math.min(...ratios).toFixed(2)}-${Math.max(...ratios).toFixed(2)}`,
      files: runs[0]?.files,
    };
  });
  console.log(`\nIn an application: medians of ${rounds} rounds. init took ${init.seconds.toFixed(1)} s, once`);
  show(Object.keys(commands), rows);
}

await readCommandLine(
  USAGE,
  { files: text, file: text, runs: text, only: text, cases: text, suite: text },
  (values, folders) => {
    if (folders.length > 1) throw new UsageError('Give one folder at most.');
    const names = [...new Set(['peer', ...chosen(values.only, CONTESTANTS, DEFAULT_CONTESTANTS)])];
    const cases = chosen(values.cases, [...CASES, 'hostile', 'gate'], CASES);
    if (cases.includes('gate') && !(folders[0] && values.suite))
      throw new UsageError('The case gate needs DIR and --suite.');
    const rounds = wholeNumber(values.runs ?? '9', '--runs');
    const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'pom-bench-')));
    process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

    const root =
      folders[0] ?? generateSuite(path.join(scratch, 'suite'), wholeNumber(values.files ?? '500', '--files'));
    const spec = values.file ?? (cases.includes('file') || cases.includes('live') ? medianSpec(root) : '');
    const runners = names.map((name) => prepare(name, root, scratch));
    console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`);

    function timeProcesses(title: string, pattern: string, count: number): void {
      const samples = interleave(runners, count, (runOn) => runOn(pattern));
      const [peer = []] = samples;
      console.log(`\n${title}: ${peer[0]?.files} file(s), medians of ${count} rounds`);
      const rows = samples.map((runs) => {
        const ratios = runs.map(({ seconds }, round) => seconds / (peer[round]?.seconds ?? NaN));
        const megabytes = median(runs.map((run) => run.megabytes));
        return {
          seconds: rounded(median(runs.map(({ seconds }) => seconds)), 2),
          'x peer': rounded(median(ratios), 2),
          range: `${Math.min(...ratios).toFixed(2)}-${Math.max(...ratios).toFixed(2)}`,
          'peak MB': Math.round(megabytes),
          'MB x peer': rounded(megabytes / median(peer.map((run) => run.megabytes)), 2),
          reports: runs[0]?.reports,
        };
      });
      show(names, rows);
    }

    if (cases.includes('suite')) timeProcesses('Whole suite', '.', rounds);
    if (cases.includes('file')) timeProcesses(`Cold, ${spec}`, spec, rounds);
    if (cases.includes('live')) {
      const linters = names.filter(runsUnderEslint);
      const configs = linters.map((name) => writeConfig(name, root, scratch));
      const times = interleave(configs, rounds, (config) => relintInLiveProcess(root, config, spec)).map(median);
      console.log(`\nRepeated in a live process, ${spec}: medians of ${rounds} processes`);
      show(
        linters,
        times.map((ms) => ({ ms: rounded(ms, 1), 'over peer': rounded(ms - (times[0] ?? NaN), 1) })),
      );
    }
    if (cases.includes('gate')) timeGate(prepareApplication(root, values.suite ?? '.', scratch), rounds);
    if (cases.includes('hostile')) timeHostileProjects(scratch);
  },
);
