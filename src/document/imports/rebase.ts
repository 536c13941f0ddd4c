// An imported diagram names its models and images from its own folder, and the importer loads them from its.
import type { Property, Statement } from '../../../grammar/ast';
import type { RunsByField } from '../../../grammar/runs';
import type { Unit } from '../../compiler/parse';
import { readIconName } from '../../graphics/icon-name';
import { cached } from '../../text/memoize';
import { pathBeside } from '../../text/paths';

interface Naming {
  properties?: Property[];
  runs?: RunsByField;
}

const isImage = (name: unknown): name is string =>
  typeof name === 'string' && readIconName(name).form === 'file';

const namesFile = ({ key, value }: Property): boolean =>
  key === 'model' ? typeof value === 'string' : key === 'icon' && isImage(value);

const hasPaths = ({ properties = [], runs = {} }: Naming): boolean =>
  properties.some(namesFile) ||
  Object.values(runs).some((all) => all.some(({ kind, text }) => kind === 'icon' && isImage(text)));

function moved<Owner extends Naming>(owner: Owner, file: string): Owner {
  if (!hasPaths(owner)) return owner;
  const properties = owner.properties?.map((each) =>
    namesFile(each) ? { ...each, value: pathBeside(file, each.value as string) } : each,
  );
  const runs = Object.entries(owner.runs ?? {}).map(([field, all]) => [
    field,
    all.map((run) =>
      run.kind === 'icon' && isImage(run.text) ? { ...run, text: pathBeside(file, run.text) } : run,
    ),
  ]);
  return { ...owner, properties, ...(owner.runs && { runs: Object.fromEntries(runs) as RunsByField }) };
}

const ownersIn = (statement: Statement): Naming[] =>
  statement.kind === 'chain' ? statement.arrows : [statement as Naming];

const withPaths = new WeakMap<Unit, boolean>();

/** The unit's statements, for an importer from which `file` leads to it. They are the same ones unless a path changes. */
export function rebased(unit: Unit, file: string): Statement[] {
  const { statements } = unit;
  if (!file.includes('/') || !cached(withPaths, unit, () => statements.flatMap(ownersIn).some(hasPaths)))
    return statements;
  return statements.map((each) =>
    each.kind === 'chain'
      ? { ...each, arrows: each.arrows.map((arrow) => moved(arrow, file)) }
      : moved(each as Statement & Naming, file),
  );
}
