import { dot } from '@demandflex/core/internal';

/** Round-off builds up with each update, so after this many the products are summed afresh. */
const UPDATES_BETWEEN_SUMS = 64;

/** The inner products of some rows with a vector that changes in few places at a time. */
export class RunningProducts {
  /** One for each row. */
  readonly values: number[];
  private readonly vector: Float64Array;
  private readonly places: Int32Array;
  private readonly changes: Float64Array;
  private updates = 0;

  constructor(
    length: number,
    private readonly rows: Float64Array[] = [],
  ) {
    this.values = rows.map(() => 0);
    this.vector = new Float64Array(length);
    this.places = new Int32Array(length);
    this.changes = new Float64Array(length);
  }

  /** Adds a row, or replaces one. */
  setRow(index: number, row: Float64Array): void {
    this.rows[index] = row;
    this.values[index] = dot(row, this.vector);
  }

  update(next: Float64Array): void {
    const { rows, values, vector, places, changes } = this;
    let count = 0;
    for (let place = 0; place < vector.length; place++) {
      if (next[place] === vector[place]) continue;
      changes[count] = next[place] - vector[place];
      places[count++] = place;
    }
    vector.set(next);
    const isAfresh = 2 * count > vector.length || ++this.updates > UPDATES_BETWEEN_SUMS;
    if (isAfresh) this.updates = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      let change = 0;
      if (!isAfresh) for (let k = 0; k < count; k++) change += changes[k] * row[places[k]];
      values[index] = isAfresh ? dot(row, vector) : values[index] + change;
    }
  }
}
