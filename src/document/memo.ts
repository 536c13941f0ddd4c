import type { Config } from '../compiler/config';
import { wantsIcons } from '../graphics/attach';
import type { Graph } from '../model/graph';
import { pushTo } from '../model/id-list';
import { wantsModels } from '../node-models/attach';
import { importsOf } from './graph-of';
import type { Importer } from './imports/link';
import { recording } from './imports/recording';

/** With what its own text says. The file around it changes the name, and where the rest points. */
type Compiled = { graph: Graph; isFresh: (importer: Importer) => boolean } & Pick<
  Graph,
  'name' | 'diagnostics' | 'notes'
>;

/** The diagrams of one watched file, so that an edit compiles and places only the one that it is in. */
export class DiagramMemo {
  /** How many diagrams the latest reading compiled, and how many it found. */
  compiled = 0;
  found = 0;
  private config = '';
  private earlier = new Map<string, Compiled[]>();
  private latest = new Map<string, Compiled[]>();

  /** Begins a reading of the file. What that does not find again is forgotten at the next. */
  begin(config: Config): void {
    const text = JSON.stringify(config);
    this.earlier = text === this.config ? this.latest : new Map<string, Compiled[]>();
    this.latest = new Map();
    this.config = text;
    this.compiled = this.found = 0;
  }

  /** The graph that had this key at the last reading, or else a new one. */
  recall(key: string, importer: Importer, compile: (importer: Importer) => Graph): Graph {
    this.found++;
    const last = this.earlier.get(key)?.pop();
    const known = last?.isFresh(importer) ? last : this.remember(importer, compile);
    const { graph, name, diagnostics, notes } = known;
    // A model's or an icon's file may have changed, and reading it alters the graph.
    if (!wantsModels(graph) && !wantsIcons(graph)) pushTo(this.latest, key, known);
    return Object.assign(graph, { name, diagnostics, notes });
  }

  private remember(importer: Importer, compile: (importer: Importer) => Graph): Compiled {
    this.compiled++;
    const reads = recording(importer.read);
    const graph = compile({ ...importer, read: reads.read });
    const imported = importsOf.get(graph);
    const needsOwn = imported?.some(({ piece }) => piece.file.name === importer.path);
    const hasFailed = imported && graph.diagnostics.some(({ code }) => code === 'import');
    const isFresh = (now: Importer): boolean =>
      !hasFailed && (!needsOwn || now.text === importer.text) && reads.isFresh(now.read);
    return { graph, isFresh, name: graph.name, diagnostics: graph.diagnostics, notes: graph.notes };
  }
}
