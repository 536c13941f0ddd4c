// One diagram's clean text to the graph that it shows, which is not yet placed.
// `readText` parses it, and `link` follows each import and gives the statements in the order that one file would
// have. Those become the model, which is held to its rules, and `viewOf` copies the part that is shown.
// imports/units.ts and imports/shared-model.ts keep parsed files and assembled models for other views, so nothing may
// change what they hold. Compose and Kubernetes read further files as an import does, so those are confined, watched
// and cached alike.
import type { Diagnostic } from '../../grammar/diagnostic';
import { DiagramError, LimitMeter } from '../../grammar/limits';
import { assemble, UNTITLED } from '../compiler/assemble';
import { cameraNotes } from '../compiler/camera-notes';
import type { Config } from '../compiler/config';
import { collect } from '../compiler/parse';
import type { ParsedGraph } from '../compiler/parsed';
import { Graph } from '../model/graph';
import { Selecting } from '../model/queries/select';
import { viewOf } from '../view/statements';
import { link, type Imported, type Importer } from './imports/link';
import { viewOfShared } from './imports/shared-model';
import { readText } from './read-text';

/** What each compiled graph has imported. */
export const importsOf = new WeakMap<Graph, Imported[]>();

/** After an import has failed, these would only bury its error. */
const isAboutUnknownName = ({ code, severity }: Diagnostic): boolean =>
  ['no-match', 'undeclared-node', 'unknown-container'].includes(code) ||
  (code === 'rule' && severity === 'error');

function linkText(
  text: string,
  config: Config,
  importer: Importer,
  meter: LimitMeter,
): ReturnType<typeof link> {
  const { language, path: name, read } = importer;
  return link(readText(text, language, meter, { name, read }), text, importer, config);
}

/** Throws only past a limit. */
export function parseLinked(text: string, config: Config, importer: Importer = {}): ParsedGraph {
  const meter = new LimitMeter(config.limits);
  return collect(linkText(text, config, importer, meter), meter);
}

/** Throws only past a limit. */
export function build(parsed: ParsedGraph, config: Config): Graph {
  const { view = [], hasImports = false } = parsed.directives ?? {};
  const model = assemble(parsed, config);
  return view.length === 0 ? model : viewOf(new Selecting(model), view, hasImports);
}

/** Past a limit it is empty, and its diagnostics say why. */
export function graphOf(text: string, config: Config, importer: Importer = {}): Graph {
  try {
    const meter = new LimitMeter(config.limits);
    const linked = linkText(text, config, importer, meter);
    const graph = viewOfShared(linked, config, meter) ?? build(collect(linked, meter), config);
    graph.notes = graph.notes.concat(cameraNotes(linked.own.statements, graph));
    if (linked.runs.length > 1) importsOf.set(graph, linked.imported);
    if (linked.diagnostics.length > 0)
      graph.diagnostics = graph.diagnostics.filter((each) => !isAboutUnknownName(each));
    return graph;
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    return Object.assign(new Graph('graph_0', UNTITLED), { diagnostics: error.diagnostics });
  }
}
