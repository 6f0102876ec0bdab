import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMAND_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** Looks at CHROMIUM_PATH, then at Playwright's own download, then along the PATH. */
export function findChromium(
  env: NodeJS.ProcessEnv = process.env,
  playwrightDownload: string = chromium.executablePath(),
): string | undefined {
  const chosen = env.CHROMIUM_PATH;
  if (chosen) {
    // Falling back here would test in a browser other than the one asked for.
    if (!isExecutableFile(chosen)) {
      throw new Error(`CHROMIUM_PATH is "${chosen}", which is not an executable file. Correct it or unset it.`);
    }
    return chosen;
  }
  return [playwrightDownload, ...candidatesOnPath(env.PATH ?? '')].find(isExecutableFile);
}

function candidatesOnPath(searchPath: string): string[] {
  const extension = process.platform === 'win32' ? '.exe' : '';
  const folders = searchPath.split(delimiter).filter(Boolean);
  return COMMAND_NAMES.flatMap((name) => folders.map((folder) => join(folder, name + extension)));
}

function isExecutableFile(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
