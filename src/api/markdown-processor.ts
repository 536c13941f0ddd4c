import { version } from '../../package.json';
import { relocate } from '../compiler/compile';
import { compileDocument, type DocumentOptions } from '../document/compile';
import type { Diagram, MerfolkBlock } from '../document/diagram';
import type { AST3DGraph } from '../model/types';
import { Configured } from './configured';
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

  processMarkdown(markdown: string): ProcessedDiagram[] {
    const diagrams = this.compile(markdown);
    for (const diagram of diagrams) diagram.place();
    return diagrams.map(processed);
  }

  processBlock(block: MerfolkBlock): ProcessedDiagram {
    const { content, title, index = 0, lineStart: shift = 0 } = block;
    const [diagram] = compileDocument(content, { config: this.config, fence: { info: '', index } }).diagrams;
    const graph = relocate(diagram.place(), (span) => ({
      ...span,
      line: span.line + shift,
      endLine: span.endLine + shift,
    }));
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

  generateReport(markdown: string): MarkdownReport {
    return reportOn(this.processMarkdown(markdown));
  }

  /** Unlike every other output, this one holds the time. */
  exportToJSON(markdown: string): MarkdownExport {
    const diagrams = this.processMarkdown(markdown);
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
  generateHTMLDocs(markdown: string): string {
    return reportPage(reportOn(this.compile(markdown).map(processed)));
  }

  private compile(markdown: string): Diagram[] {
    return compileDocument(markdown, { language: 'markdown', config: this.config, layout: this.layout })
      .diagrams;
  }
}
