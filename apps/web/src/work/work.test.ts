import { describe, expect, it } from 'vitest';
import { withForcing } from './edits.ts';
import { lackingFiles, sortOut, withArrivals } from './files.ts';
import { readTyped } from './numbers.ts';
import { answerKey, NO_WORK, workFile } from './work.ts';

const arrive = (name, rest = {}) => ({ file: workFile(name, ''), ...rest });
const workOn = (...names) =>
  withArrivals(
    { ...NO_WORK, model: 'knapsack' },
    names.map((name) => arrive(name)),
  );
const namesIn = ({ files }) => files.map(({ name }) => name);

describe('a typed number', () => {
  it.each([
    ['0,5', 0.5],
    ['1250,75', 1250.75],
    ['1.250,5', 1250.5],
    ['1,250.5', 1250.5],
    ['0.125', 0.125],
    ['1.1250', 1.125],
    ['1%', 0.01],
  ])('%s is %d, whatever its writer is used to', (text, value) => {
    expect([readTyped(text, false), readTyped(text, true)]).toEqual([{ value }, { value }]);
  });

  it('that could be two is refused, with a way to type each that is taken', () => {
    expect(readTyped('1,250', false).fault).toContain('1250 or 1.25');
    expect(readTyped('1.125', false)).toEqual({ value: 1.125 });
    expect(readTyped('1.125', true).fault).toContain('1.1250 or 1125');
  });
});

describe('a folder', () => {
  it('gives its own tables in order, and names what it leaves out', () => {
    const paths = [
      'days/b.csv',
      'days/a.csv',
      'days/old/a.csv',
      'days/notes.txt',
      'days/~$a.xlsx',
      'costs.ods',
    ];
    expect(sortOut(paths)).toEqual({
      taken: ['days/a.csv', 'days/b.csv', 'costs.ods'],
      leftOut: ['old', 'notes.txt'],
    });
    expect(() => sortOut(['photos/a.png'])).toThrow('holds no CSV');
    expect(() => sortOut(['a.csv', 'a.csv'])).toThrow('Two of these files');
  });

  it('replaces all that it gave before, and keeps the namesakes of another', () => {
    const work = workOn('north/a.csv', 'north/b.csv', 'south/a.csv');
    expect(namesIn(withArrivals(work, [arrive('north/a.csv')]))).toEqual(['south/a.csv', 'north/a.csv']);
  });

  it('never counts a file twice that is also given alone', () => {
    const mended = arrive('a.csv');
    expect(withArrivals(workOn('north/a.csv'), [mended]).files).toMatchObject([{ key: mended.file.key }]);
    expect(namesIn(withArrivals(workOn('a.csv'), [arrive('north/a.csv')]))).toEqual(['north/a.csv']);
  });
});

describe('a recipe', () => {
  const read = { settings: { capacity: 8 } };
  const recipeOf = (...files) => arrive('r.json', { model: 'knapsack', recipe: { files, read } });

  it('holds for its JSON problem, whichever comes first', () => {
    const [recipe, problem] = [recipeOf('p.json'), arrive('p.json', { model: 'knapsack' })];
    for (const drops of [
      [[recipe, problem]],
      [[problem, recipe]],
      [[recipe], [problem]],
      [[problem], [recipe]],
    ])
      expect(drops.reduce(withArrivals, NO_WORK)).toMatchObject({ read, files: [{ name: 'p.json' }] });
  });

  it('is not joined to the files of other work', () => {
    const work = withArrivals(workOn('other.csv', 'b.csv'), [recipeOf('a.csv', 'b.csv'), arrive('a.csv')]);
    expect(namesIn(work)).toEqual(['b.csv', 'a.csv']);
  });

  it('misses a file that nothing has replaced', () => {
    const given = (name) =>
      withArrivals(NO_WORK, [recipeOf('days', 'b.csv'), arrive('days/1.csv'), arrive(name)]);
    expect(['days/2.csv', 'b.csv', 'next.csv'].map(given).map(lackingFiles)).toEqual([['b.csv'], [], []]);
  });
});

it('an answer is current again once a change is taken back, and not after any other', () => {
  const work = { ...workOn('a.csv'), read: { settings: { a: 1, b: 2 } } };
  const undone = withForcing(withForcing({ settings: { b: 2, a: 1 } }, 'x', 'in'), 'x', undefined);
  expect(answerKey({ ...work, read: undone })).toBe(answerKey(work));
  const others = [
    withArrivals(work, [arrive('a.csv')]),
    { ...work, read: { settings: { a: 1, b: 0 } } },
    { ...work, read: { ...work.read, costPerUnit: false } },
    { ...work, solve: { gap: 0.1 } },
    { ...work, quote: '4@1' },
  ];
  expect(others.map(answerKey)).not.toContain(answerKey(work));
});
