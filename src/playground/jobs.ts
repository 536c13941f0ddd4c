import type { Finding } from '../../grammar/diagnostic';
import type { Config } from '../compiler/config';
import type { LayoutChoice } from '../document/diagram';
import type { Language } from '../document/languages';
import type { FormatName } from '../formats/index';
import type { ThemeName } from '../model/palette';
import { call } from './calls';
import type { SourceFile } from './source-file';

export interface CompileJob {
  file: SourceFile;
  /** All that are open, for its imports. */
  files: readonly SourceFile[];
  config: Config;
  /** The toolbar's choices, which win over the fences. */
  layout: LayoutChoice;
  /** The dropped files that models and icons may name, by name. */
  models: Map<string, Blob>;
}

export interface DownloadJob extends CompileJob {
  format: FormatName;
  /** Which diagram, for a format that holds only one. */
  index: number;
  theme: ThemeName;
}

export interface DiagramView {
  title: string;
  lineStart: number;
  lineEnd: number;
  json: string;
  /** The flow path that its fence shows first. */
  flow?: string;
  /** Its fence's own. */
  theme?: string;
  hasErrors: boolean;
}

export interface Compiled {
  /** What the text turned out to be. */
  language: Language;
  diagrams: DiagramView[];
  /** Also those in the files that it imports. */
  diagnostics: Finding[];
  /** For its own text: one at each `import` that leads to a problem. */
  faultyImports: Finding[];
}

export interface Download {
  files: File[];
  warnings: string[];
}

/** Compiles in a worker, so that a big diagram never holds up the typing. */
export class Jobs {
  private readonly worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

  run(job: DownloadJob): Promise<Download>;
  run(job: CompileJob): Promise<Compiled>;
  run(job: CompileJob): Promise<Compiled | Download> {
    return call(this.worker, job);
  }
}
