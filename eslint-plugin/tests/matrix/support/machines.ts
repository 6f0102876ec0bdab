import { inject } from 'vitest';
import { createMachine } from '../../package/support/commands.js';

/** A machine on which these tools come first. Every package manager uses the registry that npm is set to. */
export function machineWith(names, env = {}) {
  const registry = inject('registry');
  return createMachine({
    tools: names.map((name) => inject('tools')[name]),
    env: {
      npm_config_registry: registry,
      ...(names.includes('Yarn 4') && { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_TELEMETRY: '0' }),
      ...env,
    },
  });
}

/** `pnpm` for `pnpm 12`, as the manual names it. */
export const managerOf = (tool) => tool.split(' ')[0];
