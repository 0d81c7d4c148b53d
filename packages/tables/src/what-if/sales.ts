// Entries that are forced out of a problem from sales lines. Its history goes by their positions, so it must follow.
import type { SalesHistory } from '../history/history.ts';
import type { Path } from '../shared/paths.ts';
import type { Summary } from '../summary/summary.ts';

interface FromSales {
  readonly history?: SalesHistory | undefined;
  readonly summary?: Summary | undefined;
  readonly settingPaths?: ReadonlyMap<string, readonly Path[]> | undefined;
}

export function withoutSeries(
  { history, summary, settingPaths }: FromSales,
  ids: readonly string[],
): FromSales {
  if (!history || ids.length === 0) return {};
  const kept = [...history.series.keys()].filter((k) => !ids.includes(String(history.series[k].id)));
  const rest = { ...history, series: kept.map((k) => history.series[k]) };
  const positions = new Map<unknown, number>(kept.map((before, now) => [before, now]));
  const moved = (paths: readonly Path[]) =>
    paths.flatMap((path) => {
      const position = positions.get(path[1]);
      return position === undefined ? [] : [path.with(1, position)];
    });
  return {
    history: rest,
    summary: summary && { ...summary, history: rest },
    settingPaths: settingPaths && new Map([...settingPaths].map(([name, paths]) => [name, moved(paths)])),
  };
}
