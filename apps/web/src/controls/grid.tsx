// A table that sorts and searches. Its rows are at the desk, and only one page of them is ever here.
import { count } from '@demandflex/tables/internal';
import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Page, Query } from '../desk/pages.ts';
import { desk } from '../state/desk.ts';
import { guarded } from '../state/state.ts';
import { CheckField } from './fields.tsx';
import { Icon, IconButton } from './icon.tsx';

const PAGE_SIZE = 50;
/** A longer text wraps. */
const SHORT_TEXT = 48;

type Row = Page['rows'][number];

interface Props {
  name: string;
  /** The table's key at the desk. */
  source: string;
  headers: readonly string[];
  /** Shown under each header. */
  tags?: readonly (string | undefined)[];
  faultyRows?: number;
  /** A last column of controls. */
  actions?: { title: string; of(row: Row): ComponentChildren } | undefined;
}

export function Grid({ name, source, headers, tags, faultyRows = 0, actions }: Props) {
  const [query, setQuery] = useState<Query>({ search: '' });
  const [offset, setOffset] = useState(0);
  const page = usePage(source, { ...query, onlyFaults: query.onlyFaults && faultyRows > 0 }, offset);
  const ask = (changes: Partial<Query>) => {
    setQuery({ ...query, ...changes });
    setOffset(0);
  };
  const { sort } = query;
  const sortBy = (column: number) =>
    ask({
      sort:
        sort?.column === column && sort.isDescending
          ? undefined
          : { column, isDescending: sort?.column === column },
    });
  const hasLines = tags !== undefined;
  return (
    <div class="grid">
      <div class="grid-tools">
        <input
          type="search"
          placeholder="Search"
          aria-label={`Search ${name}`}
          value={query.search}
          onInput={({ currentTarget }) => ask({ search: currentTarget.value })}
        />
        {faultyRows > 0 && (
          <CheckField
            label={`Only rows with faults (${faultyRows.toLocaleString('en')})`}
            value={query.onlyFaults}
            onChange={(onlyFaults) => ask({ onlyFaults })}
          />
        )}
        {page && <Pager page={page} onTurn={setOffset} />}
      </div>
      <div class="scroll" role="region" aria-label={`Rows of ${name}`} tabIndex={0} key={page?.first}>
        <table>
          <thead>
            <tr>
              {hasLines && <th class="line">Line</th>}
              {headers.map((header, k) => {
                const order = sort?.column !== k ? undefined : sort.isDescending ? 'descending' : 'ascending';
                return (
                  <th key={k} class={page?.isNumeric[k] ? 'number' : ''} aria-sort={order}>
                    <button onClick={() => sortBy(k)}>
                      {header || <i>Column {k + 1}</i>}
                      {order && <Icon name={order === 'ascending' ? 'up' : 'down'} />}
                    </button>
                    {tags?.[k] && <span class="tag">{tags[k]}</span>}
                  </th>
                );
              })}
              {actions && <th class="number actions">{actions.title}</th>}
            </tr>
          </thead>
          <tbody>
            {page?.rows.map((row, k) => (
              <tr key={k}>
                {hasLines && <Cell row={row} column={-1} kind="line" />}
                {headers.map((_, column) => (
                  <Cell
                    key={column}
                    row={row}
                    column={column}
                    kind={page.isNumeric[column] ? 'number' : ''}
                  />
                ))}
                {actions && <td class="number actions">{actions.of(row)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
        {page?.found === 0 && (
          <p class="empty">{page.total === 0 ? 'There are no rows.' : 'No row matches.'}</p>
        )}
      </div>
    </div>
  );
}

function usePage(source: string, query: Query, offset: number): Page | undefined {
  const [page, setPage] = useState<Page>();
  useEffect(() => {
    // Answers come in the order of the questions, so the last one stands.
    void guarded(async () => {
      const next = await desk.pageOf(source, query, offset, PAGE_SIZE);
      if (next) setPage(next);
    })();
  }, [source, JSON.stringify(query), offset]);
  return page;
}

function Cell({ row, column, kind }: { row: Row; column: number; kind: string }) {
  const value = column < 0 ? row.line : row.cells[column];
  const causes = row.faults.filter((fault) => fault.column === column).map(({ cause }) => cause);
  const kinds = [kind, causes.length > 0 && 'faulty', String(value).length > SHORT_TEXT && 'long'];
  return (
    <td class={kinds.filter(Boolean).join(' ')}>
      {typeof value === 'boolean' ? <YesNo value={value} /> : value}
      {causes.map((cause) => (
        <small key={cause}>{cause}</small>
      ))}
    </td>
  );
}

export function YesNo({ value }: { value: boolean }) {
  return <span class={value ? 'yes' : 'no'}>{value ? 'yes' : 'no'}</span>;
}

function Pager({ page: { first, found, rows }, onTurn }: { page: Page; onTurn(offset: number): void }) {
  if (found <= PAGE_SIZE) return <span class="pager">{count(found, 'row')}</span>;
  const [from, to] = [first + 1, first + rows.length].map((number) => number.toLocaleString('en'));
  return (
    <span class="pager">
      {from}–{to} of {count(found, 'row')}
      <IconButton
        icon="left"
        label="Earlier rows"
        disabled={first === 0}
        onClick={() => onTurn(first - PAGE_SIZE)}
      />
      <IconButton
        icon="right"
        label="Later rows"
        disabled={first + PAGE_SIZE >= found}
        onClick={() => onTurn(first + PAGE_SIZE)}
      />
    </span>
  );
}
