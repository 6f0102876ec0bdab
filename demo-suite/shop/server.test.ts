import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { HOST } from './address';

function startShop(port) {
  return spawnSync(process.execPath, ['--import', 'tsx', 'server.ts'], {
    cwd: import.meta.dirname,
    env: { ...process.env, PORT: String(port) },
    encoding: 'utf8',
    // Only ends a shop that started when it should have refused.
    timeout: 120_000,
  });
}

test('a busy port stops the shop with a message that names PORT', async () => {
  const occupant = createServer().listen(0, HOST);
  onTestFinished(() => void occupant.close());
  await once(occupant, 'listening');
  const { port } = occupant.address();

  const { status, stderr } = startShop(port);
  expect(stderr).toContain(`Port ${port} is in use. Stop what is listening there, or set PORT`);
  expect(status).toBe(1);
});

test.each(['http', '70000'])('PORT=%s is refused', (port) => {
  const { status, stderr } = startShop(port);
  expect(stderr).toContain(`PORT is "${port}". Set it to a number`);
  expect(status).toBe(1);
});
