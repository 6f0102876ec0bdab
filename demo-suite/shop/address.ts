export const HOST = '127.0.0.1';
const DEFAULT_PORT = 4310;

export function shopPort(setting: string | undefined = process.env.PORT): number {
  if (!setting) return DEFAULT_PORT;
  const port = Number(setting);
  if (!/^\d+$/.test(setting) || port < 1 || port > 65_535) {
    throw new Error(`PORT is "${setting}". Set it to a number from 1 to 65535, or unset it.`);
  }
  return port;
}

export function shopUrl(): string {
  return `http://${HOST}:${shopPort()}`;
}
