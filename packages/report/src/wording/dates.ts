// Periods as people say them: "week of 2 March".
import { periodLabel, type Calendar } from '@demandflex/tables/internal';
import { listed, named } from './names.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** A date as `periodLabel` writes it, where it is no part of a longer word such as an id. */
const LABEL = /(?:\bperiod |(?<![\w-]))(\d{4}-(?:0[1-9]|1[0-2])(?:-\d\d)?)(?![\w-])/g;

/** `2026-03-02` as `2 March 2026`, or in short as `2 Mar 2026`. A month always has its year. */
export function dateInWords(label: string, { short = false, withYear = true } = {}): string {
  const [year, month, day] = label.split('-').map(Number);
  const name = MONTHS[month - 1].slice(0, short ? 3 : undefined);
  return day ? `${day} ${name}${withYear ? ` ${year}` : ''}` : `${name} ${year}`;
}

/** The dates of an axis's ticks. Each has its year only if the one before has another. */
export function tickDates(labels: readonly string[]): string[] {
  return labels.map((label, k) =>
    dateInWords(label, { short: true, withYear: !labels[k - 1]?.startsWith(label.slice(0, 4)) }),
  );
}

/** The year is given only where it is not the first period's. */
function labelInWords(label: string, calendar: Calendar): string {
  return dateInWords(label, {
    withYear: !String(periodLabel(1, calendar)).startsWith(label.slice(0, 4)),
  });
}

/** Such as `in the weeks of 2 March and 16 March`. */
export function inPeriods(labels: readonly string[], calendar?: Calendar, most?: number): string {
  if (!calendar) return `in ${named('periods', labels, most)}`;
  const dates = labels.map((label) => labelInWords(label, calendar));
  const lead = { day: 'on', week: `in the week${dates.length > 1 ? 's' : ''} of`, month: 'in' }[
    calendar.bucket
  ];
  return `${lead} ${listed(dates, most)}`;
}

/** One of our sentences, with each dated period in words. */
export function withDatesInWords(text: string, calendar?: Calendar): string {
  if (!calendar) return text;
  const lead = calendar.bucket === 'week' ? 'the week of ' : '';
  return text.replace(LABEL, (_, label: string) => lead + labelInWords(label, calendar));
}
