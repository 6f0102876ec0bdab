// The installed Playwright. The matrix runs the same with older ones.
import { linkModules } from '../support/repository.js';
import { createProject } from '../support/scratch.js';
import { itReadsRealTraces } from './support/real-traces.js';

itReadsRealTraces(() => {
  const root = createProject();
  linkModules(root);
  return root;
});
