// Real processes, started as on a machine that knows nothing of this checkout or of the developer's git settings.
import path from 'node:path';
import spawn from 'cross-spawn';

const INHERITED_BY_ACCIDENT =
  /^(GIT_|HUSKY|NODE_ENV$|NODE_PATH$|FORCE_COLOR$|npm_(package|lifecycle|command|execpath|node_execpath|config_(user_agent|local_prefix)))/i;

function cleanEnvironment(cwd, tools) {
  const kept = Object.entries(process.env)
    .filter(([name]) => !INHERITED_BY_ACCIDENT.test(name))
    .map(([name, value]) => [name, /^path$/i.test(name) ? searchPathIn(cwd, tools, value) : value]);
  return {
    ...Object.fromEntries(kept),
    NO_COLOR: '1',
    GIT_CONFIG_NOSYSTEM: '1',
    // Git for Windows knows this name too.
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_AUTHOR_NAME: 'Test',
    GIT_AUTHOR_EMAIL: 'test@example.invalid',
    GIT_COMMITTER_NAME: 'Test',
    GIT_COMMITTER_EMAIL: 'test@example.invalid',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
    // `npx` fails on a tool that is not installed, and does not fetch it.
    npm_config_yes: 'false',
  };
}

/** Finds the project's own tools as `npx` would, without its start-up time, and no other project's. */
function searchPathIn(cwd, tools, searchPath) {
  const bins = path.join('node_modules', '.bin');
  const system = searchPath.split(path.delimiter).filter((folder) => !folder.endsWith(bins));
  return [path.join(cwd, bins), ...tools.map((folder) => path.join(folder, bins)), ...system].join(path.delimiter);
}

/** A machine with the programs that are installed in the folders `tools`, and with more variables. */
export function createMachine({ tools = [], env = {} } = {}) {
  /** Starts `command`, which is split at spaces. Anything that may hold a space, such as a path, goes in `more`. */
  function start(cwd, command, ...more) {
    const [program, ...args] = command.split(' ');
    return spawn(program, [...args, ...more], { cwd, env: { ...cleanEnvironment(cwd, tools), ...env } });
  }

  /** Runs a command to its end. */
  function attempt(cwd, command, ...more) {
    const child = start(cwd, command, ...more);
    child.stdin.end();
    let stdout = '';
    let stderr = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
    return new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status) => resolve({ status, stdout, output: stdout + stderr }));
    });
  }

  /** As `attempt`, for a command that must succeed. Gives what it printed. */
  async function run(cwd, command, ...more) {
    const { status, stdout, output } = await attempt(cwd, command, ...more);
    if (status !== 0) throw new Error(`"${[command, ...more].join(' ')}" ended with ${status} in ${cwd}:\n${output}`);
    return stdout;
  }

  return { start, attempt, run };
}

export const thisMachine = createMachine();
export const { attempt, run } = thisMachine;
