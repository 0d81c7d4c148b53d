/** A name as headers and sheets are compared: `Setup cost`, `setup_cost` and `setupCost` are one. */
export function plainName(name: string | number): string {
  return String(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** `warehouse.setupCost` as `warehouse setup cost`. */
export function inWords(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/[.-]/g, ' ')
    .toLowerCase();
}

/** `warehouse.setupCost` as `--warehouse-setup-cost`. */
export function flagOf(name: string): string {
  return `--${inWords(name).replaceAll(' ', '-')}`;
}

/** `facilities` as `facility`. */
export function singular(plural: string): string {
  return plural.replace(/ies$/, 'y').replace(/s$/, '');
}

/** `1 row`, `2 rows`. */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}
