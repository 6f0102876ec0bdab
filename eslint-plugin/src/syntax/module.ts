import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from './memo.js';
import { endOf, startOf, type Call, type FunctionNode, type Node } from './nodes.js';
import { outlineOf, type Body, type Outline } from './outline.js';
import { walk, type VisitorKeys } from './walk.js';

const ownerOf = memoize<Node, { module?: Module }>(() => ({}));

/** One parsed file, linted or neighbouring. It holds nothing that depends on another file. */
export class Module {
  readonly outline: Outline;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly program: TSESTree.Program,
    readonly keys: VisitorKeys,
  ) {
    this.outline = outlineOf(program, keys);
    ownerOf(program).module = this;
  }

  /** Lets this object go before its tree does. */
  detach(): void {
    ownerOf(this.program).module = undefined;
  }
}

export function moduleOf(node: Node): Module {
  while (node.parent) node = node.parent;
  const { module } = ownerOf(node);
  if (!module) throw new Error(`A ${node.type} node belongs to no module.`);
  return module;
}

export function textOf(node: Node): string {
  return moduleOf(node).text.slice(startOf(node), endOf(node));
}

/** Names a node by where it starts, which holds across parses of the same text. */
export function idOfNode(node: Node): string {
  return `${moduleOf(node).path}:${startOf(node)}`;
}

const NO_BODY: Body = { calls: [], others: [] };

export function bodyOf(owner: Node): Body {
  return moduleOf(owner).outline.bodies.get(owner) ?? NO_BODY;
}

export function returnedBy(fn: FunctionNode): Node[] {
  if (fn.body && fn.body.type !== 'BlockStatement') return [fn.body];
  return bodyOf(fn).others.flatMap((node) => (node.type === 'ReturnStatement' && node.argument) || []);
}

/** A node and all that is inside it, in source order, without the nodes in `except` and what is inside those. */
export function nodesWithin(code: Node, except: Node[] = []): Node[] {
  const found: Node[] = [];
  walk(code, moduleOf(code).keys, (node) => !except.includes(node) && found.push(node) > 0);
  return found;
}

/** A call ends after its receiver and its arguments, so this is the order in which calls are made. */
export function inRunningOrder(calls: Call[]): Call[] {
  return calls.toSorted((one, other) => endOf(one) - endOf(other));
}

/** Every call written inside a node, those in nested functions included. */
export function callsWithin(node: Node): Call[] {
  const { calls } = moduleOf(node).outline;
  const firstFrom = (offset: number): number => {
    let [low, high] = [0, calls.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (startOf(calls[middle] as Call) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const end = endOf(node);
  return calls.slice(firstFrom(startOf(node)), firstFrom(end)).filter((call) => endOf(call) <= end);
}
