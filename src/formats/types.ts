import type { Diagram } from '../document/diagram';
import { originsOf, type Origins } from '../document/imports/origins';
import type { FenceOptions } from '../document/options';
import type { DetailLevel } from '../model/detail';
import type { Graph } from '../model/graph';
import type { ThemeName } from '../model/palette';

export interface ExportOptions {
  /** In place of the graph's own. Without it, a page follows its reader's choice. With `auto`, an SVG does too. */
  theme?: ThemeName;
  /** How many levels of containers are open, in place of the graph's own. */
  detail?: DetailLevel;
  /** The longest side of a printable model or of a USDZ, in millimetres. */
  size?: number;
  /** False leaves the plate and the posts out of a printable model. */
  stand?: boolean;
  /**
   * A TrueType, OpenType, WOFF or WOFF2 font to use in place of the bundled one. Of a collection, the first font is
   * used. A PNG takes no WOFF.
   */
  font?: Uint8Array;
  /** Of a PNG, in pixels. */
  width?: number;
  /** The flow path whose steps an SVG or a PNG numbers, in place of the graph's own. The rest is faded. */
  flow?: string;
  /** An SVG plays that flow path, or else the first. */
  animate?: boolean;
  /** The output's file name without its extension, which its companion files share. */
  name?: string;
  /** Gets what the user should know about a file that is written all the same. */
  onWarning?: (message: string) => void;
  /** Gets each further file that the format needs beside the main one, such as an OBJ's materials. */
  onCompanion?: (fileName: string, bytes: Uint8Array) => void;
}

export interface DocumentDiagram {
  title?: string;
  /** Its place among the document's diagrams, from 0. */
  index: number;
  graph: Graph;
  errors: string[];
  /** Why it could not be built, in lines that a page shows in its place. */
  failure?: string[];
  /** The line of its opening fence in `markdown`, from 1. */
  lineStart?: number;
  /** What its fence asks of a page. */
  options?: Pick<FenceOptions, 'flow' | 'height' | 'theme'>;
  /** @internal The fences that its nodes come from. */
  origins?: Origins;
}

export function documentDiagram(diagram: Diagram, graph: Graph): DocumentDiagram {
  const { block, errors, options } = diagram;
  const { title, index, lineStart } = block;
  return { title, index, lineStart, graph, errors, options, origins: originsOf(diagram) };
}

/** The flow path that its fence shows first, unless the graph is a view of its own or has lost that one. */
export const fenceFlow = ({
  graph,
  options,
}: Pick<DocumentDiagram, 'graph' | 'options'>): string | undefined =>
  graph.visual.flow === undefined && options?.flow ? graph.getFlowPathByName(options.flow)?.name : undefined;

/** The options for one diagram of a document. Its fence's theme wins over the config's. */
export const optionsFor = (
  diagram: Pick<DocumentDiagram, 'graph' | 'options'>,
  options: ExportOptions,
): ExportOptions => ({
  ...options,
  theme: diagram.options?.theme ?? options.theme,
  flow: fenceFlow(diagram),
});

/** All that one input holds. */
export interface DiagramDocument {
  /** The input's file name without its extension. */
  name: string;
  /** The text that the diagrams stand in, when the input is markdown. */
  markdown?: string;
  /** That text is MDX. */
  isMdx?: boolean;
  diagrams: DocumentDiagram[];
}

/** What a format's module exports. */
export interface FormatWriter {
  write(graph: Graph, options: ExportOptions): Uint8Array | Promise<Uint8Array>;
  /** A format that has this holds all the diagrams of an input in one file. */
  writeDocument?(document: DiagramDocument, options: ExportOptions): Uint8Array | Promise<Uint8Array>;
}

export interface Format {
  /** Without the dot. */
  extension: string;
  mediaType: string;
  /** A few words, for `--help` and the playground's menu. */
  description: string;
  /** The options that act on it, beyond `name` and the callbacks. */
  options: readonly ('theme' | 'detail' | 'size' | 'stand' | 'font' | 'width' | 'flow' | 'animate')[];
  /** It can hold the theme `auto`. */
  followsReader?: true;
  load(): Promise<FormatWriter>;
}
