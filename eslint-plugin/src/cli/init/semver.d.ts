declare module 'semver' {
  export function intersects(range: string, other: string): boolean;
  export function minVersion(range: string): { major: number } | null;
  export function validRange(range: string): string | null;
}
