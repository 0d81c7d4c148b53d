import { asBound } from './round-off.ts';

/** A part of a problem that is yet to be searched. */
export interface TreeNode {
  /** No plan in it is worth more. `Infinity` for a root that has no bound yet. */
  bound: number;
}

/**
 * - `best-first` takes the node of highest bound, and so expands the fewest nodes.
 * - `depth-first` takes the newest, which needs least memory and keeps warm starts warm.
 * - `plunging` follows first children down to a leaf, and then starts again from the highest bound.
 */
export type NodeOrder = 'best-first' | 'depth-first' | 'plunging';

interface Entry<Node> {
  node: Node;
  bytes: number;
  /** In the heap, the node's bound. On the stack, the highest bound from here down. */
  bound: number;
  arrival: number;
}

/**
 * The open nodes of a tree: a stack, which is served first, and a binary heap by bound, in which the
 * newest of equals comes first. O(log n) a node.
 */
export class NodeQueue<Node extends TreeNode> {
  /** The memory that the open nodes hold. */
  bytes = 0;
  private readonly heap: Entry<Node>[] = [];
  private readonly stack: Entry<Node>[] = [];
  private arrivals = 0;

  constructor(private readonly bytesOf: (node: Node) => number) {}

  /** The highest bound of any open node; `-Infinity` if there is none. */
  get bound(): number {
    return Math.max(this.heap.at(0)?.bound ?? -Infinity, this.stack.at(-1)?.bound ?? -Infinity);
  }

  /** Adds the children of one node, given with the most promising first. */
  add(children: readonly Node[], order: NodeOrder): void {
    for (let rank = children.length - 1; rank >= 0; rank--) {
      const node = children[rank];
      node.bound = asBound(node.bound);
      const entry = { node, bytes: this.bytesOf(node), bound: node.bound, arrival: this.arrivals++ };
      this.bytes += entry.bytes;
      if (order === 'depth-first' || (order === 'plunging' && rank === 0)) {
        entry.bound = Math.max(entry.bound, this.stack.at(-1)?.bound ?? -Infinity);
        this.stack.push(entry);
      } else this.pushHeap(entry);
    }
  }

  /** The node that `take` would give. */
  peek(): Node | undefined {
    return (this.stack.at(-1) ?? this.heap.at(0))?.node;
  }

  take(): Node | undefined {
    const entry = this.stack.pop() ?? this.popHeap();
    this.bytes -= entry?.bytes ?? 0;
    return entry?.node;
  }

  private pushHeap(entry: Entry<Node>): void {
    const { heap } = this;
    let place = heap.length;
    for (; place > 0 && precedes(entry, heap[(place - 1) >> 1]); place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1];
    heap[place] = entry;
  }

  private popHeap(): Entry<Node> | undefined {
    const { heap } = this;
    const first = heap.at(0);
    const last = heap.pop();
    if (!last || last === first) return first;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (precedes(last, heap[child])) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return first;
  }
}

function precedes<Node>(entry: Entry<Node>, other: Entry<Node>): boolean {
  return entry.bound > other.bound || (entry.bound === other.bound && entry.arrival > other.arrival);
}
