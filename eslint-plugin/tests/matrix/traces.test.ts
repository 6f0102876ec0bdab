// Traces of older versions of Playwright, each in another format. `npm test` covers the current one.
import path from 'node:path';
import { describe } from 'vitest';
import { install } from '../package/support/scratch.js';
import { createProject } from '../support/scratch.js';
import { itReadsRealTraces } from '../traces/support/real-traces.js';

// The commands run in this process and share its console, so they take turns.
describe.each(['1.45.3', '1.55.1'])('Playwright %s', { concurrent: false }, (version) => {
  itReadsRealTraces(() => install(path.join(createProject(), 'suite'), [`@playwright/test@${version}`]));
});
