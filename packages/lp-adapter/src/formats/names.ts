const MAX_LENGTH = 48;

/** Words that a reader of LP or MPS files may take for a keyword, and the names that the writers use. */
const RESERVED = new Set(
  `min minimize minimise minimum max maximize maximise maximum subject such st to that bound bounds free
   bin binary binaries gen general generals int integer integers semi semis sos end name objsense rows
   columns rhs ranges endata marker qsection qmatrix quadobj qcmatrix csection sets indicators gencons
   pwlobj pwlnam pwlcon delayedrows modelcuts usercuts objective range`.split(/\s+/),
);

/**
 * Turns any text into names that every reader accepts: ASCII letters, digits and underscores, short,
 * and different from each other even where case is ignored.
 */
export function createNamer(): (text: string | undefined, fallback: string) => string {
  const taken = new Set(RESERVED);
  const copies = new Map<string, number>();
  return (text, fallback) => {
    const plain = (text ?? '')
      .normalize('NFKD')
      .replace(/\p{Mark}/gu, '')
      .replace(/[^A-Za-z0-9]+/g, '_')
      .replace(/^_|_$/g, '')
      .slice(0, MAX_LENGTH);
    // These beginnings read as a number, or as its exponent.
    const stem = /^(\d|e\d|e$|inf|nan)/i.test(plain) ? `_${plain}` : plain || fallback;
    let name = stem;
    let copy = copies.get(stem.toLowerCase()) ?? 1;
    while (taken.has(name.toLowerCase())) name = `${stem}_${++copy}`;
    copies.set(stem.toLowerCase(), copy);
    taken.add(name.toLowerCase());
    return name;
  };
}
