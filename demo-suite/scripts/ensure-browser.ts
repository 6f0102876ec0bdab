import { chromium } from '@playwright/test';
import { findChromium } from '../browser/find-chromium';
import { chooseInstaller, runInstaller } from '../browser/install-chromium';

function installChromium(): string {
  const installer = chooseInstaller();
  console.log(`No Chromium found. Installing ${installer.source}.`);
  runInstaller(installer);
  const installed = findChromium();
  if (!installed) throw new Error('Chromium was installed but is not on the PATH. Set CHROMIUM_PATH to it.');
  return installed;
}

/** A browser that lacks a system library would otherwise fail every test with the same long error. */
async function launchOnce(executablePath: string): Promise<string> {
  try {
    const browser = await chromium.launch({ executablePath });
    const version = browser.version();
    await browser.close();
    return version;
  } catch (cause) {
    throw new Error(
      `${String(cause)}\n\n${executablePath} does not start. ` +
        'Run "npx playwright install --with-deps chromium", or set CHROMIUM_PATH to another Chromium or Chrome.',
      { cause },
    );
  }
}

try {
  const executablePath = findChromium() ?? installChromium();
  console.log(`Using Chromium ${await launchOnce(executablePath)} at ${executablePath}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
