import fs from 'node:fs';
import path from 'node:path';
import { chooseLinter } from './choose-linter.js';
import { planHook } from './hook.js';
import { runManager } from './package-manager.js';
import { joinPlans, writeStep, type Plan, type Setup } from './plan.js';
import { planRatchet } from './ratchet.js';
import { planWorkflow } from './workflow.js';

/** A project that git does not know yet would have its `node_modules` in the first commit. */
function planGitignore({ project, manager, options }: Setup): Plan {
  const file = path.join(project.root, '.gitignore');
  if (project.repository || !options.wantsHook || fs.existsSync(file)) return {};
  const installed = manager.isModernYarn ? ['.pnp.*', '.yarn/install-state.gz', '.yarn/unplugged/'] : [];
  const text = ['node_modules/', ...installed, 'playwright-report/', 'test-results/', ''].join('\n');
  return { steps: [writeStep(project, file, text, 'which keeps node_modules out of git')] };
}

/** Every step in its order, the install first. */
export async function planAll(setup: Setup): Promise<Required<Plan>> {
  const { project, manager, options } = setup;
  const linter = await chooseLinter(setup);
  const hasUnusedPresets = options.presets && !linter.steps?.length;
  const rest = joinPlans(
    linter,
    {
      notes: hasUnusedPresets
        ? ['The config is left as it is, so --preset changes nothing. Add the preset there.']
        : [],
    },
    planGitignore(setup),
    planRatchet(setup, linter),
    options.wantsHook ? await planHook(setup, linter.gate) : {},
    options.wantsWorkflow ? planWorkflow(setup, linter.gate) : {},
  );
  if (rest.packages.length === 0) return rest;
  const packages = rest.packages.join(' ');
  const install = { title: `Install ${packages}`, run: () => runManager(project.root, `${manager.add} ${packages}`) };
  return joinPlans({ steps: [install] }, rest);
}
