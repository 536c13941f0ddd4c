// What each node and cluster is called in the file.
import { quote } from '../../../grammar/diagnostic';
import type { Loss } from '../losses';
import { idText, writable } from './words';

/** Spells each id as `wanted` has it. An id that it leaves alone keeps its name, and no two get the same. */
function spell(ids: readonly string[], wanted: (id: string) => string): Map<string, string> {
  const taken = new Set(ids.filter((id) => wanted(id) === id));
  let clashes = 1;
  return new Map(
    ids.map((id) => {
      let name = wanted(id);
      if (name !== id) while (taken.has(name)) name = `${wanted(id)}_${++clashes}`;
      taken.add(name);
      return [id, idText(name)];
    }),
  );
}

/** A node keeps its id. Graphviz itself renames one that starts with `%`. */
export function nodeNames(ids: readonly string[], lose: Loss): Map<string, string> {
  for (const id of ids) if (writable(id) !== id) lose(`a character of the id ${quote(id)}`);
  return spell(ids, writable);
}

/** Only its name makes a subgraph a cluster in every release and every layout of Graphviz. */
export const clusterNames = (ids: readonly string[]): Map<string, string> =>
  spell(ids, (id) => writable(id.startsWith('cluster') ? id : `cluster_${id}`));
