import { version } from '../../package.json';
import { relocate } from '../compiler/compile';
import { compileDocument, type DocumentOptions } from '../document/compile';
import type { Diagram, MerfolkBlock } from '../document/diagram';
import { readerOf } from '../document/imports/readers';
import type { AST3DGraph } from '../model/types';
import { Configured } from './configured';
import type { SourceOptions } from './generator';
import { reportOn, reportPage, type MarkdownReport, type ProcessedDiagram } from './report';

export interface MarkdownExport {
  metadata: { generatedAt: string; totalDiagrams: number; version: string };
  diagrams: { title?: string; index: number; graph: AST3DGraph; errors: string[] }[];
}

function processed({ model: graph, block, errors }: Diagram): ProcessedDiagram {
  let json: AST3DGraph | undefined;
  return {
    graph,
    block,
    get json() {
      return (json ??= graph.toJSON());
    },
    errors,
    diagnostics: graph.diagnostics,
  };
}

/** Compiles the `merfolk` fences of a markdown text. Only a text past `limits.sourceSize` makes it throw. */
export class MarkdownProcessor extends Configured {
  /** @internal A command's flags, which win over the fences. */
  layout?: DocumentOptions['layout'];
  /** @internal A command's reader, in place of `load`. */
  imports?: DocumentOptions['imports'];

  /** Each fence, placed, with lines counted in the markdown. A diagram past a limit is empty, and says why. */
  processMarkdown(markdown: string, options?: SourceOptions): ProcessedDiagram[] {
    const diagrams = this.compile(markdown, options);
    for (const diagram of diagrams) diagram.place();
    return diagrams.map(processed);
  }

  processBlock(block: MerfolkBlock, options?: SourceOptions): ProcessedDiagram {
    const { content, title, index = 0, lineStart: shift = 0 } = block;
    const fence = { info: '', index, isMoved: true };
    const [diagram] = compileDocument(content, { ...this.optionsFor(options), fence }).diagrams;
    const file = options?.path === undefined ? {} : { file: options.path };
    diagram.locate = (span) => ({ ...span, ...file, line: span.line + shift, endLine: span.endLine + shift });
    const graph = relocate(diagram.place(), diagram.locate);
    graph.name = title ?? graph.name;
    return Object.assign(processed(diagram), { block });
  }

  extractMerfolkBlocks(markdown: string): MerfolkBlock[] {
    return this.compile(markdown).map(({ block }) => block);
  }

  /** Another name for `extractMerfolkBlocks`. */
  extractAST3DBlocks(markdown: string): MerfolkBlock[] {
    return this.extractMerfolkBlocks(markdown);
  }

  generateReport(markdown: string, options?: SourceOptions): MarkdownReport {
    return reportOn(this.processMarkdown(markdown, options));
  }

  /** Unlike every other output, this one holds the time. */
  exportToJSON(markdown: string, options?: SourceOptions): MarkdownExport {
    const diagrams = this.processMarkdown(markdown, options);
    return {
      metadata: { generatedAt: new Date().toISOString(), totalDiagrams: diagrams.length, version },
      diagrams: diagrams.map(({ block: { title, index }, json, errors }) => ({
        title,
        index,
        graph: json,
        errors,
      })),
    };
  }

  /** The report as a web page. */
  generateHTMLDocs(markdown: string, options?: SourceOptions): string {
    return reportPage(reportOn(this.compile(markdown, options).map(processed)));
  }

  private compile(markdown: string, options?: SourceOptions): Diagram[] {
    return compileDocument(markdown, {
      ...this.optionsFor(options),
      language: 'markdown',
      layout: this.layout,
    }).diagrams;
  }

  private optionsFor(options?: SourceOptions): Pick<DocumentOptions, 'config' | 'path' | 'imports'> {
    const imports = this.imports ?? (options?.load && readerOf(options.load));
    return { config: this.config, path: options?.path, imports };
  }
}
