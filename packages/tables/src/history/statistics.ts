import { dot, findRoot, sum, TOLERANCE } from '@demandflex/core/internal';

/** Values that differ by less than this share are equal but for round-off, as are two means of one price. */
const ROUND_OFF = TOLERANCE.illConditioned;

export const meanOf = (values: readonly number[]): number => sum(values) / values.length;

/** Each value less the mean; exactly 0 if all are equal. */
function deviationsOf(values: readonly number[]): number[] {
  const mean = meanOf(values);
  const isLevel = values.every((value) => Math.abs(value - mean) <= ROUND_OFF * Math.abs(mean));
  return values.map((value) => (isLevel ? 0 : value - mean));
}

/** The sample standard deviation; 0 for one value. */
export function sdOf(values: readonly number[]): number {
  const deviations = deviationsOf(values);
  return Math.sqrt(dot(deviations, deviations) / Math.max(1, values.length - 1));
}

/**
 * The sample correlations. They are the inner products of unit vectors, so the matrix is positive
 * semidefinite however few the values. A series that never varies is correlated with no other.
 */
export function correlationsOf(series: readonly (readonly number[])[]): number[][] {
  const units = series.map(deviationsOf).map((deviations) => {
    const length = Math.sqrt(dot(deviations, deviations)) || 1;
    return deviations.map((deviation) => deviation / length);
  });
  return units.map((a) => units.map((b) => (a === b ? 1 : Math.max(-1, Math.min(1, dot(a, b))))));
}

/** The least-squares line of y on x, and the standard errors of its two numbers. */
interface Regression {
  readonly intercept: number;
  readonly gradient: number;
  readonly interceptError: number;
  readonly gradientError: number;
  /** The standard deviation about the line. */
  readonly sd: number;
  readonly rSquared: number;
  /** The degrees of freedom. */
  readonly freedom: number;
}

/** Nothing unless there are three points, and x varies. */
export function regress(x: readonly number[], y: readonly number[]): Regression | undefined {
  const [dx, dy] = [deviationsOf(x), deviationsOf(y)];
  const [spreadX, spreadY] = [dot(dx, dx), dot(dy, dy)];
  const freedom = x.length - 2;
  if (freedom < 1 || spreadX === 0) return undefined;
  const gradient = dot(dx, dy) / spreadX;
  const residuals = dy.map((deviation, k) => deviation - gradient * dx[k]);
  const squares = dot(residuals, residuals);
  const unexplained = squares <= ROUND_OFF ** 2 * spreadY ? 0 : squares;
  const sd = Math.sqrt(unexplained / freedom);
  return {
    intercept: meanOf(y) - gradient * meanOf(x),
    gradient,
    interceptError: sd * Math.sqrt(1 / x.length + meanOf(x) ** 2 / spreadX),
    gradientError: sd / Math.sqrt(spreadX),
    sd,
    rSquared: spreadY === 0 ? 0 : 1 - unexplained / spreadY,
    freedom,
  };
}

/** The t that Student's distribution stays within, on both sides, with this chance. */
export function studentLimit(chance: number, freedom: number): number {
  const angle = findRoot((one) => chanceWithin(one, freedom) - chance, 0, Math.PI / 2);
  return Math.sqrt(freedom) * Math.tan(angle);
}

/** The chance that |t| ≤ √freedom × tan(angle): the finite series of Abramowitz and Stegun (1964), 26.7.3 and 26.7.4. */
function chanceWithin(angle: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  const cosine = Math.cos(angle);
  let series = 0;
  for (let power = Number(isOdd), term = isOdd ? cosine : 1; power <= freedom - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}
