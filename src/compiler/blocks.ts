import type { Diagnostic } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import { Graph } from '../model/graph';
import type { AST3DGraph } from '../model/types';
import { UNTITLED } from './assemble';
import { compile, errorsOf, type Locate } from './compile';
import type { Config } from './config';
import { findFences, isDiagram, type Fence } from './fences';
import { Source } from './source';

export interface MerfolkBlock {
  content: string;
  title?: string;
  /** Its place among the text's diagrams, from 0. */
  index: number;
  /** The line of the opening fence, from 1. */
  lineStart: number;
  /** The last line of content. */
  lineEnd: number;
}

export interface ProcessedDiagram {
  /** What could be built. */
  graph: Graph;
  block: MerfolkBlock;
  /** Worked out on first use. */
  readonly json: AST3DGraph;
  errors: string[];
  diagnostics: Diagnostic[];
}

/** Past a limit the graph is empty, and its diagnostics say why. The graph is not yet placed. */
function compileBlock(block: MerfolkBlock, text: string, config: Config, locate: Locate): ProcessedDiagram {
  const id = `graph_${block.index ?? 0}`;
  let graph: Graph;
  try {
    graph = compile(text, config, locate, id);
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    graph = new Graph(id, UNTITLED);
    graph.diagnostics = error.diagnostics;
  }
  graph.name = block.title ?? graph.name;
  let json: AST3DGraph | undefined;
  return {
    graph,
    block,
    get json() {
      return (json ??= graph.toJSON());
    },
    errors: errorsOf(graph.diagnostics, config.parser.strict),
    diagnostics: graph.diagnostics,
  };
}

/** A block on its own: its diagnostics count lines from `lineStart`. */
export function compileLoneBlock(block: MerfolkBlock, config: Config): ProcessedDiagram {
  const source = new Source(block.content, config.limits);
  const shift = block.lineStart ?? 0;
  return compileBlock(block, source.text, config, (span) => {
    const { line, column, endLine, endColumn } = source.locate(span);
    return { line: line + shift, column, endLine: endLine + shift, endColumn };
  });
}

/** A fence in a list or a block quote has lost the start of each line. */
function locateIn(source: Source, fence: Fence): Locate {
  let lines: string[] | undefined;
  const columnOf = (line: number, column: number): number => {
    const inner = (lines ??= fence.content.split('\n'))[line - 1] ?? '';
    return Math.max(1, column + source.line(fence.lineStart + line).length - inner.length);
  };
  return ({ line, column, endLine, endColumn }) =>
    source.locate({
      line: fence.lineStart + line,
      column: columnOf(line, column),
      endLine: fence.lineStart + endLine,
      endColumn: columnOf(endLine, endColumn),
    });
}

/** The diagrams of a markdown text, not yet placed, and the Mermaid fences that were left out. */
export function compileMarkdown(
  markdown: string,
  config: Config,
): { diagrams: ProcessedDiagram[]; skipped: Fence[] } {
  const source = new Source(markdown, config.limits);
  const diagrams: ProcessedDiagram[] = [];
  const skipped: Fence[] = [];
  for (const fence of findFences(source.text)) {
    const { language, content, options, lineStart, lineEnd, heading } = fence;
    if (!isDiagram(language, content, config.parser.mermaid)) {
      if (language === 'mermaid') skipped.push(fence);
      continue;
    }
    const block = {
      content,
      title: options.get('title') || undefined,
      index: diagrams.length,
      lineStart,
      lineEnd,
    };
    const diagram = compileBlock(block, content, config, locateIn(source, fence));
    block.title ??= diagram.graph.name === UNTITLED ? heading : diagram.graph.name;
    diagram.graph.name = block.title ?? UNTITLED;
    diagrams.push(diagram);
  }
  return { diagrams, skipped };
}
