// Loads the icons that only a host can get: files, and those of Iconify packs.
import { byPlace, Diagnostics, NOWHERE, type Span } from '../../grammar/diagnostic';
import { loadLibrary, libraryNow } from '../generated/on-demand';
import { checkGraph } from '../model/check-graph';
import type { Graph } from '../model/graph';
import { withWhole } from '../model/graphics';
import { cached } from '../text/memoize';
import { pathBeside } from '../text/paths';
import { needsLoading, readIconName } from './icon-name';
import { isAbout } from './icon-notes';
import { iconUses, insetAt, roomFor, setInset, type IconUse } from './icon-uses';
import { lookUp, type IconPack, type IconSources, type Outcome } from './look-up';

type Bytes = Uint8Array | ArrayBuffer;

/** Gives the bytes of a file, by its path from the diagram with "/" between the pieces; undefined if it has none. */
export type FileLoader = (path: string) => Bytes | undefined | Promise<Bytes | undefined>;

export async function bytesFrom(load: FileLoader, path: string): Promise<Uint8Array> {
  const bytes = await load(path);
  if (!bytes) throw new Error('There is no such file');
  return ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
}

/** Gives the pack with this prefix, such as "mdi"; undefined if it has none. */
export type PackLoader = (prefix: string) => IconPack | undefined | Promise<IconPack | undefined>;

export interface IconLoaders {
  load?: FileLoader;
  packs?: PackLoader;
}

/** Of a graph that was compiled, and not read from JSON. */
export const wantsIcons = (graph: Graph): boolean => graph.iconSpans !== undefined;

/** Whether these loaders are for this icon. */
function isFor(written: string, { load, packs }: IconLoaders): boolean {
  const name = readIconName(written);
  return needsLoading(name) && !!(name.form === 'file' ? load : packs);
}

const usesFor = (graph: Graph, loaders: IconLoaders): IconUse[] =>
  withWhole(graph)
    .flatMap(iconUses)
    .filter(({ written }) => isFor(written, loaders));

const distinct = (spans: Span[]): Iterable<Span> =>
  new Map(spans.map((span) => [`${span.line} ${span.column}`, span])).values();

/** Without waiting. With `keepsRoom`, for a graph that has its placement, no icon changes its size. */
export function fillIcons(graph: Graph, sources: IconSources, keepsRoom = false): undefined {
  const outcomes = new Map<string, Outcome>();
  for (const use of usesFor(graph, sources)) {
    const { name, graphic } = cached(outcomes, use.written, (written) => lookUp(written, sources));
    if (name === undefined || !graphic) setInset(use, undefined);
    else {
      graph.graphics.set(name, graphic);
      setInset(use, { ...((keepsRoom && insetAt(use)) || roomFor(use, graphic)), graphic: name });
    }
  }
  const notes = new Diagnostics<'bad-icon'>();
  for (const [written, { remark }] of outcomes) {
    if (!remark) continue;
    for (const span of distinct(graph.iconSpans?.get(written) ?? [NOWHERE]))
      notes.report('bad-icon', span, remark.message, remark.hint);
  }
  // A view has the notes of its whole model, also on the icons of nodes that it hides.
  const named = [...(graph.iconSpans?.keys() ?? [])].filter((written) => isFor(written, sources));
  const isOutdated = isAbout([...outcomes.keys(), ...named]);
  graph.notes = [...graph.notes.filter((note) => !isOutdated(note)), ...notes.list()].sort(byPlace);
}

/** Awaits an answer for each key, and gives a function that returns or throws it at once. */
async function answersTo<Answer>(
  keys: string[],
  ask: (key: string) => Answer | Promise<Answer>,
): Promise<(key: string) => Answer> {
  const asked = [...new Set(keys)];
  const results = await Promise.allSettled(asked.map(async (key) => ask(key)));
  const byKey = new Map(asked.map((key, at) => [key, results[at]]));
  return (key) => {
    const result = byKey.get(key) as (typeof results)[number];
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  };
}

/** `fillIcons`, for loaders that may make it wait. */
export async function loadIcons(graph: Graph, loaders: IconLoaders, keepsRoom = false): Promise<void> {
  const { load, packs } = loaders;
  const names = usesFor(graph, loaders).map(({ written }) => readIconName(written));
  const paths = names.flatMap((name) => (name.form === 'file' ? pathBeside('', name.path) : []));
  const prefixes = names.flatMap((name) => (name.form === 'pack' ? name.prefix : []));
  if (names.length > 0 && !libraryNow('images')) await loadLibrary('images');
  const sources = {
    load: load && (await answersTo(paths, (path) => bytesFrom(load, path))),
    packs: packs && (await answersTo(prefixes, packs)),
  };
  fillIcons(graph, sources, keepsRoom);
}

/**
 * Loads the icons that a graph names by a path or from an Iconify pack. Each is drawn in the room that was kept for
 * it, so the graph need not be placed again. One that is missing or broken adds a `bad-icon` note to `graph.notes`.
 *
 * @example
 * await attachIcons(graph, { load: (path) => readFile(path), packs: (prefix) => (prefix === 'mdi' ? mdi : undefined) });
 */
export async function attachIcons(graph: Graph, loaders: IconLoaders): Promise<void> {
  checkGraph(graph);
  await loadIcons(graph, loaders, true);
}
