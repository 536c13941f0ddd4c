import type { Diagnostic } from '../../../grammar/diagnostic';
import { DiagramError } from '../../../grammar/limits';
import { compile, relocated } from '../../compiler/compile';
import type { Config } from '../../compiler/config';
import type { CompilerFor } from '../../document/blocks';
import type { Graph } from '../../model/graph';
import { pushTo } from '../../model/id-list';
import { wantsModels } from '../../node-models/attach';
import { arrange } from '../../placement/arrange';

interface Compiled {
  graph: Graph;
  /** As the diagram's own text gives them. The file around it changes both. */
  name: string;
  diagnostics: Diagnostic[];
}

/** The diagrams of one watched file, so that an edit compiles and places only the one that it is in. */
export class DiagramMemo {
  /** How many diagrams the latest reading compiled, and how many it found. */
  compiled = 0;
  found = 0;
  private config = '';
  private earlier = new Map<string, Compiled[]>();
  private latest = new Map<string, Compiled[]>();
  private readonly placed = new WeakSet<Graph>();

  /** Begins a reading of the file. What that does not find again is forgotten at the next. */
  begin(config: Config): void {
    const text = JSON.stringify(config);
    this.earlier = text === this.config ? this.latest : new Map<string, Compiled[]>();
    this.latest = new Map();
    this.config = text;
    this.compiled = this.found = 0;
  }

  readonly compilerFor: CompilerFor =
    ({ options }) =>
    (text, config, locate, id) => {
      const key = `${JSON.stringify([...options])}${text}`;
      this.found++;
      try {
        const known = this.earlier.get(key)?.pop() ?? this.compile(text, config);
        const { graph, name, diagnostics } = known;
        // A model's file may have changed, and reading it alters the graph.
        if (!wantsModels(graph)) pushTo(this.latest, key, known);
        for (const node of graph.nodes.values()) if (node.modelSpan) node.modelSpan = locate(node.modelSpan);
        return Object.assign(graph, { id, name, diagnostics: relocated(diagnostics, locate) });
      } catch (error) {
        throw error instanceof DiagramError ? new DiagramError(relocated(error.diagnostics, locate)) : error;
      }
    };

  readonly arrange = (graph: Graph, config: Config): void => {
    if (!this.placed.has(graph)) arrange(graph, config);
    this.placed.add(graph);
  };

  private compile(text: string, config: Config): Compiled {
    this.compiled++;
    const graph = compile(text, config, (span) => span);
    return { graph, name: graph.name, diagnostics: graph.diagnostics };
  }
}
