import { diagnose, type Diagnostic } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import { UNTITLED } from '../compiler/assemble';
import { compile, errorsOf, type Locate } from '../compiler/compile';
import type { Config } from '../compiler/config';
import { Source } from '../compiler/source';
import {
  isDiagram,
  readFences,
  type Fence,
  type MarkdownDialect,
  type MissedFence,
} from '../markdown/fences';
import { DETAIL_EXPECTED, parseDetail } from '../model/detail';
import { Graph } from '../model/graph';
import { copyData } from '../model/plain-data';
import type { AST3DGraph } from '../model/types';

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

/** Stands in for `compile`, for a caller that remembers diagrams. */
export type CompilerFor = (fence: Fence) => typeof compile;

/** Past a limit the graph is empty, and its diagnostics say why. The graph is not yet placed. */
function compileBlock(
  block: MerfolkBlock,
  text: string,
  config: Config,
  locate: Locate,
  compiler = compile,
): ProcessedDiagram {
  const id = `graph_${block.index ?? 0}`;
  let graph: Graph;
  try {
    graph = compiler(text, config, locate, id);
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
export function locateIn(source: Source, fence: Pick<Fence, 'content' | 'lineStart'>): Locate {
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

/** The graph may be a remembered one, which still has what its fence said last time. */
function setDetail(diagram: ProcessedDiagram, { options, lineStart: line }: Fence, config: Config): void {
  const { graph } = diagram;
  const [written, message] = [options.get('detail'), `detail must be ${DETAIL_EXPECTED}`];
  graph.visual = copyData({ ...graph.visual, detail: parseDetail(written) ?? config.visual.detail });
  graph.diagnostics = graph.diagnostics.filter((diagnostic) => diagnostic.message !== message);
  if (written !== undefined && parseDetail(written) === undefined)
    graph.diagnostics.unshift(
      diagnose('bad-property', { line, column: 1, endLine: line, endColumn: 1 }, message),
    );
  diagram.diagnostics = graph.diagnostics;
  diagram.errors = errorsOf(graph.diagnostics, config.parser.strict);
}

/** The diagrams of a markdown text, not yet placed, the Mermaid fences that were left out, and what only looks like a fence. */
export function compileMarkdown(
  markdown: string,
  config: Config,
  { compilerFor, ...dialect }: MarkdownDialect & { compilerFor?: CompilerFor } = {},
  takes = ({ language, content }: Fence): boolean => isDiagram(language, content, config.parser.mermaid),
): { diagrams: ProcessedDiagram[]; skipped: Fence[]; missed: MissedFence[] } {
  const source = new Source(markdown, config.limits);
  const diagrams: ProcessedDiagram[] = [];
  const skipped: Fence[] = [];
  const { fences, missed } = readFences(source.text, dialect);
  for (const fence of fences) {
    const { language, content, options, lineStart, lineEnd, heading } = fence;
    if (!takes(fence)) {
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
    const diagram = compileBlock(block, content, config, locateIn(source, fence), compilerFor?.(fence));
    setDetail(diagram, fence, config);
    block.title ??= diagram.graph.name === UNTITLED ? heading : diagram.graph.name;
    diagram.graph.name = block.title ?? UNTITLED;
    diagrams.push(diagram);
  }
  return { diagrams, skipped, missed };
}
