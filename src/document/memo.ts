import type { Config } from '../compiler/config';
import { wantsIcons } from '../graphics/attach';
import type { Graph } from '../model/graph';
import { pushTo } from '../model/id-list';
import { wantsModels } from '../node-models/attach';

/** With what its own text says. The file around it changes the name, and where the rest points. */
type Compiled = { graph: Graph } & Pick<Graph, 'name' | 'diagnostics' | 'notes'>;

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
  recall(key: string, compile: () => Graph): Graph {
    this.found++;
    const known = this.earlier.get(key)?.pop() ?? this.remember(compile());
    const { graph, ...own } = known;
    // A model's or an icon's file may have changed, and reading it alters the graph.
    if (!wantsModels(graph) && !wantsIcons(graph)) pushTo(this.latest, key, known);
    return Object.assign(graph, own);
  }

  private remember(graph: Graph): Compiled {
    this.compiled++;
    return { graph, name: graph.name, diagnostics: graph.diagnostics, notes: graph.notes };
  }
}
