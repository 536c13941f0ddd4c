// Which diagrams have a node from the same fence. An id alone cannot tell, since unrelated diagrams both have an `A`.
import { NOWHERE } from '../../../grammar/diagnostic';
import type { Unit } from '../../compiler/parse';
import { cached } from '../../text/memoize';
import type { Diagram } from '../diagram';
import { importsOf } from '../graph-of';
import { OWN_NAME } from './link';

/** A diagram's text, and the name of its file. */
export interface Origin {
  file: string;
  content: string;
}

export interface Origins {
  own: Origin;
  /** Each with the ids that it brings. */
  imported: (Origin & { ids: () => ReadonlySet<string> })[];
}

const named = new WeakMap<Unit, Set<string>>();

/** A node that is only connected counts, as it may be declared nowhere. */
const idsIn = ({ statements }: Unit): Set<string> =>
  new Set(
    statements.flatMap((each) =>
      each.kind === 'node' ? each.id : each.kind === 'chain' ? each.groups.flat().map(({ id }) => id) : [],
    ),
  );

export const originsOf = ({ model, block, locate }: Diagram): Origins => ({
  own: { file: locate(NOWHERE).file ?? OWN_NAME, content: block.content },
  imported: (importsOf.get(model) ?? []).map(({ piece: { file, content, unit } }) => ({
    file: file.name,
    content,
    ids: () => cached(named, unit(), idsIn),
  })),
});
