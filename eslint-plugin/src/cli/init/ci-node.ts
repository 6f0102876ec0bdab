// Which Node a CI job takes: the project's own, unless the gate cannot run on it.
import path from 'node:path';
import { intersects, minVersion, validRange } from 'semver';
import { portablePath } from '../../modules/paths.js';
import { isRecord, manifestIn, textIn, type Project } from '../project/project.js';

/** A major version, and the file that asks for it if the job can go by that. */
export interface JobNode {
  version: number;
  file?: string;
}

const DEFAULT_NODE = 22;

/** The files that `actions/setup-node` reads, each with what it asks for. */
function nodeRequestsIn(folder: string): [name: string, range: unknown][] {
  const { volta, engines } = manifestIn(folder) ?? {};
  const firstWordIn = (name: string): unknown => /^\s*([^#\s]+)/m.exec(textIn(folder, name) ?? '')?.[1];
  return [
    ['.nvmrc', firstWordIn('.nvmrc')],
    ['.node-version', firstWordIn('.node-version')],
    ['.tool-versions', /^node(?:js)?\s+(\S+)/m.exec(textIn(folder, '.tool-versions') ?? '')?.[1]],
    ['package.json', (isRecord(volta) && volta.node) || (isRecord(engines) && engines.node)],
  ];
}

function rangeOf(request: string): string | null {
  // Long-term releases are named in the order of the alphabet, from Argon for Node 4.
  const initial = /^lts\/([a-z])/.exec(request.toLowerCase())?.[1];
  if (initial) return String(4 + 2 * (initial.charCodeAt(0) - 'a'.charCodeAt(0)));
  return /^(lts\/\*|node|latest|current)$/.test(request) ? '*' : validRange(request);
}

/** `needed` is the range of versions that the gate runs on. */
export function nodeFor({ root, repository = root, folders }: Project, needed: string): JobNode {
  const requests = folders.flatMap((folder) =>
    nodeRequestsIn(folder).map(([name, request]) => ({ file: path.join(folder, name), request })),
  );
  const isManifest = ({ file }: { file: string }): number => Number(file.endsWith('package.json'));
  const { file, request } =
    requests.sort((one, other) => isManifest(one) - isManifest(other)).find((each) => each.request) ?? {};
  const range = (typeof request === 'string' && rangeOf(request)) || undefined;
  const usual = Math.max(Number.parseInt(process.versions.node), DEFAULT_NODE, minVersion(range ?? '*')?.major ?? 0);
  const majors = [...Array(usual + 1).keys()];
  const fitting = majors.filter((major) => intersects(needed, `${major}`));
  const asked = majors.filter((major) => intersects(range ?? '*', `${major}`));
  const version = fitting.findLast((major) => asked.includes(major)) ?? fitting.at(-1) ?? usual;
  // The action takes the latest version that the file allows.
  const isUsable = file && range && version === asked.at(-1) && intersects(range, needed);
  return isUsable ? { version, file: portablePath(repository, file) } : { version };
}
