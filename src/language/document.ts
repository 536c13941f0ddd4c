// What an editor asks, with no protocol. The files around a document come as `Files`, which are read at once. Spacing
// and ids can both change what Merfolk means, so the formatter and a rename parse their result again, and give up an
// edit that would read otherwise.
import { findingKey, type Finding, type Span } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import type { Config } from '../compiler/config';
import { compileDocument, type DocumentOptions } from '../document/compile';
import { OWN_NAME } from '../document/imports/link';
import type { Language } from '../document/languages';
import { isAboutLoading } from '../graphics/icon-notes';
import { DiagramText } from './diagram-text';
import { importReader, type Files } from './files';
import { faultyImports } from './findings';
import { Project } from './project';
import { applyEdits, Lines, type Edit, type Range } from './text';

/** Where a document stands. With `name` and `files`, its imports are followed and its importers are found. */
export interface Setting {
  /** Its own among the `files`, whose text for it is not used. */
  name?: string;
  files?: Files;
  /** The text is the content of this fence. */
  fence?: DocumentOptions['fence'];
}

/** One version of a user's file, compiled but not laid out. Every question of an editor is asked of one. */
export class Document {
  readonly text: string;
  /** What its name or its editor says. */
  readonly language: Language;
  /** What its text turned out to be. */
  readonly found: Language;
  readonly config: Config;
  readonly setting: Setting;
  readonly diagrams: DiagramText[] = [];
  /** Those in its own text, with the notes. */
  readonly diagnostics: Finding[];
  /** Those in the files that it imports. */
  readonly importedDiagnostics: Finding[] = [];
  readonly name: string;
  private knownProject?: Project;
  private knownLines?: Lines;

  constructor(text: string, language: Language, config: Config, setting: Setting = {}) {
    const { name: path, files, fence } = (this.setting = setting);
    this.name = path ?? OWN_NAME;
    this.text = text;
    this.language = this.found = language;
    this.config = config;
    try {
      const imports = files && importReader(files);
      const {
        diagrams,
        diagnostics,
        notes,
        language: found,
      } = compileDocument(text, {
        language,
        config,
        fence,
        path,
        imports,
        brokenRules: 'error',
      });
      this.found = found;
      this.diagrams = diagrams.map((compiled) => new DiagramText(this, compiled));
      const all = [...diagnostics, ...notes.filter((note) => !isAboutLoading(note))];
      const isOwn = ({ file = this.name }: Finding): boolean => file === this.name;
      const byLine = (a: Finding, b: Finding): number => a.line - b.line || a.column - b.column;
      // Without a name, one in a fence that another fence imports comes in two spellings.
      const own = new Map(all.filter(isOwn).map((each) => [findingKey({ ...each, file: path }), each]));
      this.diagnostics = [...own.values(), ...diagrams.flatMap(faultyImports)].sort(byLine);
      this.importedDiagnostics = all.filter((each) => !isOwn(each));
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      this.diagnostics = error.diagnostics;
    }
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  get project(): Project {
    return (this.knownProject ??= new Project(this));
  }

  /** After a change to a file that it does not import. */
  forgetImporters(): void {
    this.knownProject = undefined;
  }

  rangeOf({ line, column, endLine, endColumn }: Span): Range {
    return { start: this.lines.offsetAt(line, column), end: this.lines.offsetAt(endLine, endColumn) };
  }

  diagramAt(offset: number): DiagramText | undefined {
    const line = this.lines.lineAt(offset);
    return this.diagrams.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
  }

  edited(edits: readonly Edit[]): Document {
    return new Document(applyEdits(this.text, edits), this.language, this.config, this.setting);
  }
}
