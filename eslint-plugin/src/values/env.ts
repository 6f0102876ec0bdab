import type { Neighbours } from '../modules/neighbours.js';
import { contains, type Node } from '../syntax/nodes.js';
import type { Value } from './value.js';

/** Gives nothing for an argument that the call leaves out. */
export type Arguments = (index: number) => Value | undefined;

/** One lint's view of the code. All that is derived from other files hangs off it, and ends with it. */
export interface Session {
  neighbours: Neighbours;
  /** Work done so far, which limits hold against. */
  boundCalls: number;
  searchedSites: number;
}

/**
 * The environment in which an expression is evaluated. The root one knows no arguments. One made for the call
 * `cart.row('Emma')` knows that, inside `row`, `this` is that cart and `title` is 'Emma'.
 */
export interface Env {
  session: Session;
  root: Env;
  /** The function or class field being run. */
  owner?: Node;
  args?: Arguments;
  self?: Value;
  /** The environment in which the owner was written. */
  outer?: Env;
  values: Map<object, Value>;
}

export function createRootEnv(neighbours: Neighbours): Env {
  const env = { session: { neighbours, boundCalls: 0, searchedSites: 0 }, values: new Map() } as Env;
  env.root = env;
  return env;
}

export function enter(owner: Node, outer: Env, self: Value | undefined, args?: Arguments): Env {
  return { session: outer.session, root: outer.root, owner, args, self, outer, values: new Map() };
}

/** The environment that a node belongs to, when it is reached from code written inside its scope. */
export function envAround(node: Node, env: Env): Env {
  while (env.outer && env.owner && !contains(env.owner, node)) env = env.outer;
  return env;
}
