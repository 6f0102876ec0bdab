import { pathToFileURL } from 'node:url';
import { NAMESPACE } from '../../package-info.js';
import { dataOf, parseJsonc, valueIn } from '../project/jsonc.js';
import { textIn } from '../project/project.js';

/** This plugin's settings in an oxlint config, which `--print-config` leaves out. */
export async function oxlintSettingsIn(config: string): Promise<unknown> {
  if (/\.jsonc?$/.test(config))
    return dataOf(valueIn(valueIn(parseJsonc(textIn('.', config) ?? ''), 'settings'), NAMESPACE));
  const loaded = (await import(pathToFileURL(config).href)) as { default?: { settings?: Record<string, unknown> } };
  return loaded.default?.settings?.[NAMESPACE];
}
