// Which diagrams of a document's files are parts of one model. Nothing is compiled to find that out.
import type { Import } from '../../grammar/ast';
import { graphOf, importsOf } from '../document/graph-of';
import { link, type Importer } from '../document/imports/link';
import { piecesOf, type ImportedFile, type Piece } from '../document/imports/units';
import { languageOfPath } from '../document/languages';
import type { Graph } from '../model/graph';
import { cached, once } from '../text/memoize';
import { DiagramText } from './diagram-text';
import type { Document } from './document';
import { importReader, MAY_IMPORT, textIn, withTexts, type Files, type Place } from './files';
import type { Named } from './occurrences';
import { Passage } from './passage';
import { Lines, type Range } from './text';

/** A diagram, and its parts: all that it imports, and last itself. */
export interface Model {
  top: Passage;
  parts: Passage[];
}

/** A piece is the same object for as long as its file is unchanged, so this outlives a document's version. */
const passages = new WeakMap<Piece, Passage>();
const fileLines = new WeakMap<ImportedFile, Lines>();

export class Project {
  /** With the document's own text. */
  readonly files?: Files;
  private readonly document: Document;
  private readonly byPlace = new Map<string, Passage>();

  /** Those of all diagrams that import something. */
  readonly models = once((): Model[] => {
    const { diagrams, name: own, text: ownText } = this.document;
    const others = [...new Set([own, ...(this.files?.names() ?? [])])].flatMap((name) => {
      const text = name === own ? ownText : textIn(this.files, name);
      return text !== undefined && MAY_IMPORT.test(text) ? this.piecesIn({ name, text }) : [];
    });
    const linked = others.flatMap((piece) => {
      const top = this.passageOf(piece);
      if (top instanceof DiagramText || !MAY_IMPORT.test(piece.content)) return [];
      const { imported } = link(piece.unit(), piece.content, this.importer(piece.file), this.document.config);
      return { top, parts: [...imported.map((each) => this.passageOf(each.piece)), top] };
    });
    return [...diagrams.map((each) => this.modelOf(each)), ...linked].filter(({ parts }) => parts.length > 1);
  });

  constructor(document: Document) {
    const { name, text, setting } = (this.document = document);
    this.files =
      setting.files && (setting.fence ? setting.files : withTexts(setting.files, new Map([[name, text]])));
  }

  modelOf(top: DiagramText): Model {
    const imported = importsOf.get(top.graph) ?? [];
    return { top, parts: [...imported.map(({ piece }) => this.passageOf(piece)), top] };
  }

  /** The models that import it. */
  around(passage: Passage): Model[] {
    return this.models().filter(({ top, parts }) => top !== passage && parts.includes(passage));
  }

  /**
   * The diagrams in which the name means what it does in this one. Two that mention it are joined by any model that
   * holds both, so two views of one file may each have a node of their own with the same id.
   */
  sharing(diagram: Passage, named: Named): Passage[] {
    const holders = new Map<Passage, Model[]>();
    for (const model of this.models())
      for (const part of model.parts) cached(holders, part, () => []).push(model);
    const [found, seen] = [new Set([diagram]), new Set<Model>()];
    for (const passage of found) {
      for (const model of holders.get(passage) ?? []) {
        if (seen.has(model)) continue;
        seen.add(model);
        for (const part of model.parts) if (part.mentionsOf(named).length > 0) found.add(part);
      }
    }
    return [...found];
  }

  /** The first diagram that one `import` gives. */
  importedBy(diagram: DiagramText, statement: Import): Piece | undefined {
    const unit = { dialect: 'merfolk' as const, statements: [statement], diagnostics: [], notes: [] };
    return link(unit, diagram.text, this.importer(diagram.file), this.document.config).imported.at(0)?.piece;
  }

  /** Its view. `files` may hold other texts than the project's. */
  compile({ file, content }: Pick<Piece, 'file' | 'content'>, files = this.files): Graph {
    return graphOf(content, this.document.config, this.importer(file, files));
  }

  /** None in a file that cannot be read. */
  piecesIn(file: ImportedFile): Piece[] {
    const { name, language: own, config, setting } = this.document;
    const language =
      file.name === name ? own : (setting.files?.languageOf?.(file) ?? languageOfPath(file.name));
    if (!language || language === 'json' || file.text.length > config.limits.sourceSize) return [];
    return piecesOf(file, language, config, this.importer(file).read);
  }

  passageOf(piece: Piece): Passage {
    const { file, lineStart } = piece;
    const { diagrams, config } = this.document;
    const own = this.isOwn(file) ? diagrams.find((each) => each.lineStart === lineStart) : undefined;
    const lines = (): Lines => cached(fileLines, file, () => new Lines(file.text));
    const known = (): Passage => cached(passages, piece, () => new Passage(piece, config.limits, lines));
    return own ?? cached(this.byPlace, `${lineStart} ${file.name}`, known);
  }

  /** From an inner range. */
  placeOf(passage: Passage, range: Range): Place {
    const isOwn = passage instanceof DiagramText || this.isOwn(passage.file);
    return { ...passage.toDocument(range), ...(!isOwn && { file: passage.file.name }) };
  }

  private isOwn({ name }: ImportedFile): boolean {
    return name === this.document.name && !this.document.setting.fence;
  }

  private importer({ name, text }: ImportedFile, files = this.files): Importer {
    const isFence = name === this.document.name && this.document.setting.fence;
    return { read: files && importReader(files), path: name, text: isFence ? undefined : text };
  }
}
