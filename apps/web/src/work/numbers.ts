// Numbers as they are typed into a form.
import { parseNumber } from '@demandflex/tables/internal';

export type Typed = { readonly value: number; readonly fault?: undefined } | { readonly fault: string };

/** Takes either decimal mark, and refuses what could be both: 1,250 always, and 1.250 from one who `writesCommas`. */
export function readTyped(text: string, writesCommas: boolean): Typed {
  const isAmbiguous = (typed: string) => {
    const [point, comma] = readings(typed);
    return (
      point !== undefined && comma !== undefined && point !== comma && (writesCommas || typed.includes(','))
    );
  };
  const [point, comma] = readings(text);
  if (isAmbiguous(text)) {
    const plainly = (value: unknown) => (isAmbiguous(String(value)) ? `${value}0` : value);
    return { fault: `That could be either. Type ${plainly(point)} or ${plainly(comma)}` };
  }
  const value = point ?? comma;
  return value === undefined ? { fault: 'Type a number, such as 1250 or 0.5' } : { value };
}

const readings = (text: string) => [parseNumber(text.trim(), 'point'), parseNumber(text.trim(), 'comma')];
