// The `playwright-pom` program.
import { baseline } from './baseline/index.js';
import { compare } from './compare/index.js';
import { dispatch } from './dispatch.js';
import { doctor } from './doctor/index.js';
import { hooks } from './init/hooks-command.js';
import { init } from './init/index.js';
import { migrate } from './migrate/index.js';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await dispatch(
  { init, baseline, doctor, migrate, compare, hooks },
  process.argv.slice(2),
  process.cwd(),
);
