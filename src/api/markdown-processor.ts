import { version } from '../../package.json';
import {
  compileLoneBlock,
  compileMarkdown,
  type MerfolkBlock,
  type ProcessedDiagram,
} from '../document/blocks';
import type { AST3DGraph } from '../model/types';
import { arrange } from '../placement/arrange';
import { Configured } from './configured';
import { reportOn, reportPage, type MarkdownReport } from './report';

export interface MarkdownExport {
  metadata: { generatedAt: string; totalDiagrams: number; version: string };
  diagrams: { title?: string; index: number; graph: AST3DGraph; errors: string[] }[];
}

/** Compiles the `merfolk` fences of a markdown text. Only a text past `limits.sourceSize` makes it throw. */
export class MarkdownProcessor extends Configured {
  processMarkdown(markdown: string): ProcessedDiagram[] {
    return compileMarkdown(markdown, this.config).diagrams.map((diagram) => this.place(diagram));
  }

  processBlock(block: MerfolkBlock): ProcessedDiagram {
    return this.place(compileLoneBlock(block, this.config));
  }

  extractMerfolkBlocks(markdown: string): MerfolkBlock[] {
    return compileMarkdown(markdown, this.config).diagrams.map((diagram) => diagram.block);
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
    return reportPage(reportOn(compileMarkdown(markdown, this.config).diagrams));
  }

  private place(diagram: ProcessedDiagram): ProcessedDiagram {
    arrange(diagram.graph, this.config);
    return diagram;
  }
}
