export interface Settings {
  /** Globs of files that are specs, whatever they hold. */
  specs: string[];
  /** Globs of files whose classes and factories are page objects, whatever they hold. */
  pageObjects: string[];
  verifyPrefixes: string[];
  /** With `false`, the faults of the baseline are shown too. */
  baseline: boolean;
}

const DEFAULTS: Settings = {
  specs: [],
  pageObjects: [],
  verifyPrefixes: ['verify', 'assert', 'expect'],
  baseline: true,
};
const PLACE = "settings['playwright-pom']";

export function readSettings(given: unknown): Settings {
  if (given === undefined) return DEFAULTS;
  const keys = Object.keys(DEFAULTS);
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new Error(`${PLACE} must be an object with any of the keys ${keys.join(', ')}.`);
  }
  const settings = { ...DEFAULTS };
  for (const [key, value] of Object.entries(given) as [keyof Settings, unknown][]) {
    if (!keys.includes(key)) throw new Error(`${PLACE}.${key} is not a setting. The settings are ${keys.join(', ')}.`);
    if (value === undefined) continue;
    if (key === 'baseline') {
      if (typeof value !== 'boolean') throw new Error(`${PLACE}.${key} must be true or false.`);
      settings[key] = value;
      continue;
    }
    if (!Array.isArray(value) || !value.every((item) => typeof item === 'string' && item !== '' && item !== '!')) {
      throw new Error(`${PLACE}.${key} must be an array of non-empty strings.`);
    }
    settings[key] = value as string[];
  }
  return settings;
}

/** `verifyTotal`, `VerifyTotal`, `#verify` and `_verify_total` have the prefix `verify`. `verifying` has not. */
export function hasVerifyPrefix(name: string, { verifyPrefixes }: Settings): boolean {
  const bare = name.replace(/^#?_*/, '');
  return verifyPrefixes.some(
    (prefix) =>
      bare.slice(1, prefix.length) === prefix.slice(1) &&
      bare[0]?.toLowerCase() === prefix[0]?.toLowerCase() &&
      !/^\p{Ll}/u.test(bare.slice(prefix.length)),
  );
}
