import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { Hono } from 'hono';
import { requestedBook } from '../requests';
import { coverImage } from '../views/cover';

function readAsset(name: string): string {
  return readFileSync(new URL(`../assets/${name}`, import.meta.url), 'utf8');
}

export function assetRoutes(): Hono {
  const styles = readAsset('shop.css');
  const script = transformSync(readAsset('shop.ts'), { loader: 'ts', format: 'iife' }).code;

  return new Hono()
    .get('/shop.css', (c) => c.body(styles, 200, { 'Content-Type': 'text/css; charset=utf-8' }))
    .get('/shop.js', (c) => c.body(script, 200, { 'Content-Type': 'text/javascript; charset=utf-8' }))
    .get('/covers/:isbn', async (c) => {
      const image = await coverImage(requestedBook(c.req.param('isbn')));
      return c.body(image.toString(), 200, { 'Content-Type': 'image/svg+xml' });
    });
}
