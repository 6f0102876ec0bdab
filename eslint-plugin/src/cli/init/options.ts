import { PRESETS, type PresetName } from '../../presets.js';
import { readArguments, UsageError } from '../command.js';
import { HOSTS, type Host } from '../project/gate.js';

export interface Options {
  /** Absent if the user named none. */
  presets?: PresetName[];
  host?: Host;
  wantsHook: boolean;
  wantsWorkflow: boolean;
  isConfirmed: boolean;
  isDryRun: boolean;
  isUpgrade: boolean;
}

export const DEFAULT_PRESETS: PresetName[] = ['recommended', 'bugs', 'flaky'];

function oneOf<Name extends string>(names: readonly Name[], kind: string, given: string): Name {
  const name = names.find((each) => each === given);
  if (!name) throw new UsageError(`There is no ${kind} "${given}". Choose from ${names.join(', ')}.`);
  return name;
}

export function readOptions(args: string[]): Options {
  const flag = { type: 'boolean' } as const;
  const { values } = readArguments({
    args,
    options: {
      yes: { ...flag, short: 'y' },
      preset: { type: 'string', multiple: true },
      host: { type: 'string' },
      'no-hook': flag,
      'no-ci': flag,
      'dry-run': flag,
      upgrade: flag,
    },
  });
  const names = Object.keys(PRESETS) as PresetName[];
  const presets = values.preset && [...new Set(values.preset.map((name) => oneOf(names, 'preset', name)))];
  if (presets?.includes('verify-methods') && presets.includes('assert-in-specs')) {
    throw new UsageError('The presets verify-methods and assert-in-specs contradict each other. Choose one.');
  }
  return {
    presets,
    host: values.host === undefined ? undefined : oneOf(HOSTS, 'host', values.host),
    wantsHook: !values['no-hook'],
    wantsWorkflow: !values['no-ci'],
    isConfirmed: !!values.yes,
    isDryRun: !!values['dry-run'],
    isUpgrade: !!values.upgrade,
  };
}
