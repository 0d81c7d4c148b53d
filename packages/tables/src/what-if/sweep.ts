// The number that a sweep varies, in a problem that was read from files.
import { unusedOption } from '../findings/error.ts';
import type { Field } from '../layout/fields.ts';
import type { Layout } from '../layout/layout.ts';
import { variedPath, variedSetting } from '../layout/varied.ts';
import type { ReadOptions } from '../options/options.ts';
import { variedSalesSetting } from '../sales/layout.ts';
import { getAt, withValueAt, type Path } from '../shared/paths.ts';

interface Subject {
  readonly name: string;
  readonly layout: Layout;
}

interface Varied {
  readonly problem: unknown;
  readonly settingPaths?: ReadonlyMap<string, readonly Path[]> | undefined;
  readonly changedPaths?: readonly Path[] | undefined;
}

/** The setting that is varied, if it is one. It need not be given: the sweep's first value stands in for it. */
export function sweptSetting(
  vary: string,
  { name, layout }: Subject,
  { bucket }: Pick<ReadOptions, 'bucket'>,
): Field | undefined {
  return variedSetting(vary, layout) ?? (bucket && variedSalesSetting(vary, name, layout));
}

/** Gives the problem at any value. A setting for all the entries of a list lies in each that has no value of its own. */
export function sweeper(
  vary: string,
  { name, layout }: Subject,
  { problem, settingPaths, changedPaths = [] }: Varied,
) {
  const setting = variedSalesSetting(vary, name, layout)?.name;
  const ofEach = setting === undefined ? undefined : settingPaths?.get(setting);
  if (ofEach?.length === 0)
    throw unusedOption({ option: 'vary' }, `each has its own ${setting} in the files`);
  const paths = ofEach ?? [variedPath(vary, layout, problem)];
  // An entry that a what-if has changed keeps its own value too.
  const spared = ofEach || variedSetting(vary, layout) ? changedPaths : [];
  return (value: number): unknown => {
    const varied = paths.reduce((now, path) => withValueAt(now, path, value), problem);
    return spared.reduce((now, path) => withValueAt(now, path, getAt(problem, path)), varied);
  };
}
