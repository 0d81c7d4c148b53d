/** A run of consecutive periods that an earlier lot would cover whole or not at all. */
export interface Block {
  /** Its total demand. */
  quantity: number;
  /** The cost of holding one unit from its first period to the period after its last. */
  holding: number;
  /** What the plan would save if that demand were on hand, free, in its first period. */
  saving: number;
  /** The period after its last. */
  end: number;
}

/** Blocks, or runs of blocks, by their depth in the stack. */
class BlockTable {
  readonly quantity: Float64Array;
  readonly holding: Float64Array;
  readonly saving: Float64Array;
  /** The unit cost, in the first period, below which all of it is worth covering. */
  readonly breakEven: Float64Array;

  constructor(size: number) {
    this.quantity = new Float64Array(size);
    this.holding = new Float64Array(size);
    this.saving = new Float64Array(size);
    this.breakEven = new Float64Array(size);
  }
}

/**
 * The lower convex hull of Wagelmans, van Hoesel and Kolen (1992), as a stack of its edges with the
 * earliest block on top.
 *
 * The usual hull holds sums over the whole horizon, whose differences lose most of their digits on
 * a long one. Here each figure covers only its own periods, and skew-binary jumps over runs of
 * blocks take the place of the binary search.
 */
export class BlockStack {
  /** After `savingAt`, the period after the last one covered; 0 if no block is covered. */
  coveredUntil = 0;
  private top = 0;
  private readonly blocks: BlockTable;
  private readonly runs: BlockTable;
  private readonly end: Int32Array;
  /** The run at depth d holds the blocks from d down to just above `jump[d]`. */
  private readonly jump: Int32Array;

  constructor(periods: number) {
    this.blocks = new BlockTable(periods + 1);
    this.runs = new BlockTable(periods + 1);
    this.end = new Int32Array(periods + 1);
    const jump = (this.jump = new Int32Array(periods + 1));
    for (let depth = 2; depth <= periods; depth++) {
      const next = jump[depth - 1];
      jump[depth] = depth - 1 - next === next - jump[next] ? jump[next] : depth - 1;
    }
  }

  clear(): void {
    this.top = 0;
  }

  /** The most that can be saved with any amount on hand at this unit cost, in O(log T). */
  savingAt(unitCost: number): number {
    const { blocks, runs } = this;
    let saving = 0;
    let depth = this.top;
    while (depth > 0 && unitCost < blocks.breakEven[depth]) {
      const table = unitCost < runs.breakEven[depth] ? runs : blocks;
      saving += table.saving[depth] - unitCost * table.quantity[depth];
      unitCost += table.holding[depth];
      depth = table === runs ? this.jump[depth] : depth - 1;
    }
    this.coveredUntil = depth < this.top ? this.end[depth + 1] : 0;
    return saving;
  }

  /** Adds an earlier block, which absorbs those that are at least as worth covering. O(1) amortised. */
  push({ quantity, holding, saving, end }: Block): void {
    const { blocks } = this;
    let depth = this.top;
    while (depth > 0) {
      if (quantity > 0 && saving > quantity * (blocks.breakEven[depth] - holding)) break;
      saving += blocks.saving[depth] - holding * blocks.quantity[depth];
      quantity += blocks.quantity[depth];
      holding += blocks.holding[depth];
      end = this.end[depth--];
    }
    if (quantity === 0) return;
    this.top = ++depth;
    blocks.quantity[depth] = quantity;
    blocks.holding[depth] = holding;
    blocks.saving[depth] = saving;
    blocks.breakEven[depth] = saving / quantity;
    this.end[depth] = end;
    this.summarise(depth);
  }

  private summarise(depth: number): void {
    const { blocks, runs, jump } = this;
    let quantity = blocks.quantity[depth];
    let holding = blocks.holding[depth];
    let saving = blocks.saving[depth];
    let breakEven = blocks.breakEven[depth];
    for (let run = depth - 1; run > jump[depth]; run = jump[run]) {
      saving += runs.saving[run] - holding * runs.quantity[run];
      breakEven = runs.breakEven[run] - holding;
      quantity += runs.quantity[run];
      holding += runs.holding[run];
    }
    runs.quantity[depth] = quantity;
    runs.holding[depth] = holding;
    runs.saving[depth] = saving;
    runs.breakEven[depth] = breakEven;
  }
}
