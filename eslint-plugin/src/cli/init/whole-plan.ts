import { planCi } from './ci.js';
import { chooseLinter } from './choose-linter.js';
import { planGitignore } from './gitignore.js';
import { planHook } from './hook.js';
import { runManager } from './package-manager.js';
import { joinPlans, type Plan, type Setup } from './plan.js';
import { planRatchet } from './ratchet.js';

/** Every step in its order, the install first. */
export async function planAll(setup: Setup): Promise<Required<Plan>> {
  const { project, manager, options } = setup;
  const linter = await chooseLinter(setup);
  const hasUnusedPresets = options.presets && !linter.usesPresets;
  const ratchet = planRatchet(setup, linter);
  const rest = joinPlans(
    linter,
    {
      notes: hasUnusedPresets
        ? ['The config is left as it is, so --preset changes nothing. Add the preset there.']
        : [],
    },
    await planGitignore(setup),
    ratchet,
    options.wantsHook ? await planHook(setup, ratchet.gate) : {},
    options.wantsWorkflow ? await planCi(setup, ratchet.gate) : {},
  );
  if (rest.packages.length === 0) return rest;
  const packages = rest.packages.join(' ');
  const install = { title: `Install ${packages}`, run: () => runManager(project.root, `${manager.add} ${packages}`) };
  return joinPlans({ steps: [install] }, rest);
}
