// An imported diagram names its models, images and links from its own folder, and the importer follows them from its.
import type { Property, Statement } from '../../../grammar/ast';
import type { RunsByField } from '../../../grammar/runs';
import type { Unit } from '../../compiler/parse';
import { readIconName } from '../../graphics/icon-name';
import { cached, remembered } from '../../text/memoize';
import { isAbsolute, pathBeside } from '../../text/paths';

interface Naming {
  properties?: Property[];
  runs?: RunsByField;
}

const isImage = (name: unknown): name is string =>
  typeof name === 'string' && readIconName(name).form === 'file';

const hasRelativePath = (link: string): boolean => /^[^?#\s]/.test(link) && !isAbsolute(link);

const namesFile = ({ key, value }: Property): boolean =>
  typeof value === 'string' &&
  (key === 'model' || (key === 'icon' && isImage(value)) || (key === 'link' && hasRelativePath(value)));

/** It keeps its last slash, its query and its fragment. */
const linkBeside = (file: string, link: string): string =>
  link.replace(/^[^?#]*?(?=\/?(?:[?#]|$))/, (path) => pathBeside(file, path) || '.');

const hasPaths = ({ properties = [], runs = {} }: Naming): boolean =>
  properties.some(namesFile) ||
  Object.values(runs).some((all) => all.some(({ kind, text }) => kind === 'icon' && isImage(text)));

function moved<Owner extends Naming>(owner: Owner, file: string): Owner {
  if (!hasPaths(owner)) return owner;
  const properties = owner.properties?.map((each) =>
    namesFile(each)
      ? { ...each, value: (each.key === 'link' ? linkBeside : pathBeside)(file, each.value as string) }
      : each,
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

const known = new WeakMap<Unit, (folder: string) => Statement[]>();

/** The unit's statements, for an importer from which `file` leads to it. Importers in one folder get the same ones. */
export function rebased(unit: Unit, file: string): Statement[] {
  const { statements } = unit;
  const inFolder = cached(known, unit, () => {
    if (!statements.flatMap(ownersIn).some(hasPaths)) return () => statements;
    // Each is a copy, so that the first statement of a run tells which list it is from.
    return remembered((folder: string) =>
      statements.map((each) =>
        each.kind === 'chain'
          ? { ...each, arrows: each.arrows.map((arrow) => moved(arrow, folder)) }
          : { ...moved(each as Statement & Naming, folder) },
      ),
    );
  });
  return file.includes('/') ? inFolder(file.replace(/[^/]*$/, '')) : statements;
}
