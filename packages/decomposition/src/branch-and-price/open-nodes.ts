import type { Path } from './restriction.ts';
import type { Centre } from './warm-up.ts';

/** A part of the problem that is yet to be searched, with its parent's duals and bound. */
export interface Node extends Centre {
  readonly path: Path | undefined;
}

const MAX_BYTES = 256e6;
const NODE_BYTES = 400;

/** The nodes that wait, by bound. Among equals the newest comes first, which keeps the master warm. */
export class OpenNodes {
  private readonly nodes: Node[] = [];

  get bound(): number {
    return this.nodes.at(-1)?.bound ?? -Infinity;
  }

  get isFull(): boolean {
    return this.nodes.length * (NODE_BYTES + (this.nodes[0]?.duals.byteLength ?? 0)) > MAX_BYTES;
  }

  add(node: Node): void {
    let [low, high] = [0, this.nodes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.nodes[middle].bound <= node.bound) low = middle + 1;
      else high = middle;
    }
    this.nodes.splice(low, 0, node);
  }

  takeBest(): Node | undefined {
    return this.nodes.pop();
  }
}
