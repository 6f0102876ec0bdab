import { serve } from '@hono/node-server';
import { HOST, shopPort, shopUrl } from './address';
import { createShop } from './app';

/** Long enough that a test which reads the cart without waiting sees the old state. */
const CART_LATENCY_MS = 150;

function stop(error: unknown): never {
  if (error instanceof Error && 'code' in error && error.code === 'EADDRINUSE') {
    console.error(`Port ${shopPort()} is in use. Stop what is listening there, or set PORT to a free port.`);
  } else {
    console.error(error instanceof Error ? error.message : error);
  }
  process.exit(1);
}

try {
  const shop = createShop({ cartLatencyMs: CART_LATENCY_MS });
  serve({ fetch: shop.fetch, hostname: HOST, port: shopPort() }, () => {
    console.log(`The stand-in shop is open at ${shopUrl()}`);
  }).on('error', stop);
} catch (error) {
  stop(error);
}
