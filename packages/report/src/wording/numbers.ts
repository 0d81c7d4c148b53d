/** The decimals that suit numbers shown together: none for whole ones, else two, or more for small ones. */
function decimalsFor(values: readonly number[]): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const fits = (decimals: number) =>
    values.every((value) => Math.abs(value - Number(value.toFixed(decimals))) <= 1e-9 * largest);
  if (fits(0)) return 0;
  if (fits(2)) return 2;
  return Math.min(20, Math.max(2, 2 - Math.floor(Math.log10(largest))));
}

/** A formatter that gives all these numbers the same decimals. */
export function formatterFor(values: readonly number[]): (value: number) => string {
  const decimals = decimalsFor(values);
  return (value) => {
    // toLocaleString would load the locale data, which takes longer than most solves.
    const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
    const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
    return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
  };
}

export function formatAmount(value: number): string {
  return formatterFor([value])(value);
}

/** A number that the user gave, or one that is rounded already. */
export const formatExactly = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 12 });

/** A share as a percentage with two significant digits. Only the whole is 100%. */
export function formatPercent(share: number): string {
  const percent = Number((100 * share).toPrecision(2));
  return percent === 100 && share < 1 ? 'over 99%' : `${percent}%`;
}

/** A figure that is not proven, with no more digits than it deserves. */
export const formatEstimate = (value: number): string =>
  `about ${formatExactly(Number(value.toPrecision(3)))}`;

export const isEstimate = (text: string): boolean => /^about [-\d,.]+$/.test(text);

export const formatGain = ({ gain, proven }: { gain: number; proven: boolean }): string =>
  proven ? formatAmount(gain) : formatEstimate(gain);
