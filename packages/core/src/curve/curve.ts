/** Points `[x, y]` by rising x, joined by straight lines. */
export type Curve = readonly (readonly [x: number, y: number])[];

/** The curve's height at x, in O(log n). Beyond either end it is the height of that end. */
export function curveAt(curve: Curve, x: number): number {
  let low = 0;
  let high = curve.length - 1;
  if (x <= curve[low][0]) return curve[low][1];
  if (x >= curve[high][0]) return curve[high][1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (curve[middle][0] <= x) low = middle;
    else high = middle;
  }
  const [fromX, fromY] = curve[low];
  const [toX, toY] = curve[high];
  return fromY + (toY - fromY) * ((x - fromX) / (toX - fromX));
}

/** The part of a curve from `min` to `max`: one point if they are equal. */
export function clipCurve(curve: Curve, min: number, max: number): [x: number, y: number][] {
  const inside = curve.map(([x]) => x).filter((x) => x > min && x < max);
  return (min < max ? [min, ...inside, max] : [min]).map((x) => [x, curveAt(curve, x)]);
}
