const MEBIBYTE = 1024 * 1024;

/** What one archive may hold. Screenshots and network bodies are never unpacked, so only their number counts. */
export const LIMITS = {
  entries: 50_000,
  /** Of events and source files together, unpacked. */
  bytes: 256 * MEBIBYTE,
  lineBytes: 16 * MEBIBYTE,
  events: 500_000,
  /** Of all snapshots together. What a snapshot shares with an earlier one counts once. */
  nodes: 2_000_000,
  depth: 600,
  /** Of nodes, while looking for elements. A snapshot that repeats a huge page takes only a few bytes. */
  visits: 50_000_000,
};

/** An archive that is passed over. The message goes after its name, and quotes nothing from it. */
export class UnusableTrace extends Error {}

export function tooLarge(limit: keyof typeof LIMITS): UnusableTrace {
  const count = LIMITS[limit].toLocaleString('en');
  const size = `${LIMITS[limit] / MEBIBYTE} MiB`;
  const excess = {
    entries: `more than ${count} files`,
    bytes: `more than ${size} of events and sources`,
    lineBytes: `an event of more than ${size}`,
    events: `more than ${count} events`,
    nodes: `more than ${count} nodes in its snapshots`,
    visits: `pages that take more than ${count} steps to search`,
    depth: `something nested more than ${count} deep`,
  };
  return new UnusableTrace(`it is too large: it holds ${excess[limit]}`);
}

export function broken(what: string): UnusableTrace {
  return new UnusableTrace(`it is broken: ${what}`);
}
