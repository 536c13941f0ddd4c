// Whether a rename's edits change a name and nothing else.
import { cameraWishOf } from '../../grammar/camera';
import { parseDiagram } from '../../grammar/index';
import { DiagramError, LimitMeter } from '../../grammar/limits';
import type { ImportedFile, Piece } from '../document/imports/units';
import type { Graph } from '../model/graph';
import { groupBy } from '../model/group-by';
import { writeCompactGraph } from '../model/json-writer';
import { cached } from '../text/memoize';
import type { DiagramText } from './diagram-text';
import { withTexts, type Place } from './files';
import type { Use } from './navigate';
import { describes, isIn, type Named } from './occurrences';
import type { Passage } from './passage';
import type { Model, Project } from './project';
import { applyEdits, type Edit } from './text';

const wholeOf = (graph: Graph): Graph => graph.viewOf ?? graph;

const codesOf = ({ diagnostics }: Pick<Graph, 'diagnostics'>): string[] =>
  diagnostics.map(({ code }) => code).sort();

/** Places, and texts that quote a selector, differ after any rename. */
function isIncidental(owner: object, key: string): boolean {
  return key === 'span' || (key === 'text' && 'of' in owner) || (key === 'label' && 'breaches' in owner);
}

/**
 * Each edited diagram is parsed again. Compiling every view of a big model too would take minutes, and is not needed:
 * statements that read the same can only mean something else where either name is declared or the new one is in use.
 * So of the models that agree in those parts, one is compiled.
 */
export class RenameCheck {
  private readonly diagram: DiagramText;
  private readonly project: Project;
  private readonly old: Named;
  private readonly fresh: Named;
  private readonly edited: Set<Passage>;
  private readonly compiled = new Map<Model, Graph>();
  private readonly meanings = new Map<Graph | Passage, string>();

  constructor(diagram: DiagramText, uses: readonly Use[], old: Named, name: string) {
    const project = (this.project = diagram.document.project);
    this.diagram = diagram;
    this.old = old;
    this.fresh = { kind: old.kind, name };
    const edited = (this.edited = new Set(uses.map(({ passage }) => passage)));
    const importers = project.models().filter(({ parts }) => parts.some((part) => edited.has(part)));
    const numbers = new Map<Passage, number>();
    const alike = groupBy([project.modelOf(diagram), ...importers], ({ parts }) =>
      parts.flatMap((part) => (this.matters(part) ? cached(numbers, part, () => numbers.size) : [])).join(),
    );
    for (const [model] of alike.values())
      this.compiled.set(model, project.compile({ file: model.top.file, content: model.top.text }));
  }

  /** One that has taken it already, in a model that the rename would reach. */
  fileWithNewName(): string | undefined {
    const { fresh } = this;
    const [model] = [...this.compiled].find(([, graph]) => isIn(wholeOf(graph), fresh)) ?? [];
    const maker = model?.parts.find((part) => part.mentionsOf(fresh).some(({ isLoose }) => !isLoose));
    return (maker ?? model?.top)?.file.name;
  }

  /** One in which the edits would change more than the name. */
  fileChangedBy(edits: readonly (Edit & Place)[]): string | undefined {
    const { project, old, fresh } = this;
    const byFile = groupBy(edits, ({ file }) => file ?? this.diagram.file.name);
    const texts = new Map<string, string>();
    for (const { file } of this.edited)
      cached(texts, file.name, () => applyEdits(file.text, byFile.get(file.name) ?? []));
    const files = project.files && withTexts(project.files, texts);
    const pieceAfter = ({ file, lineStart }: Passage): Piece | undefined => {
      const after: ImportedFile = { name: file.name, text: texts.get(file.name) ?? file.text };
      return project.piecesIn(after).find((piece) => piece.lineStart === lineStart);
    };

    const unread = new Set(this.edited);
    for (const [{ top }, before] of this.compiled) {
      unread.delete(top);
      const piece = pieceAfter(top);
      const after = piece && project.compile(piece, files);
      const isRenamed =
        after && isIn(wholeOf(after), fresh) === isIn(wholeOf(before), old) && !isIn(wholeOf(after), old);
      if (!isRenamed || this.meaning(after) !== cached(this.meanings, before, () => this.meaning(before)))
        return top.file.name;
    }
    for (const passage of unread) {
      const before = cached(this.meanings, passage, () => this.reading(passage.text));
      if (this.reading(pieceAfter(passage)?.content ?? '') !== before) return passage.file.name;
    }
    return undefined;
  }

  /** The headers of a diagram with a kind may hold ids too. */
  private matters(part: Passage): boolean {
    const isDeclarer = part.mentionsOf(this.old).some(describes);
    return isDeclarer || part.mentionsOf(this.fresh).length > 0 || part.text.includes('diagramKind');
  }

  /** All that a view and its model say. */
  private meaning(graph: Graph): string {
    return this.blind([
      [...new Set([graph, wholeOf(graph)])].map((each) => writeCompactGraph(each)),
      codesOf(graph),
    ]);
  }

  private reading(text: string): string {
    try {
      const diagram = parseDiagram(text, new LimitMeter(this.diagram.limits));
      return this.blind([diagram.statements, diagram.references, codesOf(diagram)]);
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      return error.message;
    }
  }

  /** As text, with no difference between the two names. */
  private blind(data: unknown): string {
    const names: unknown[] = [this.old.name, this.fresh.name];
    return JSON.stringify(data, function (this: object, key, value: unknown) {
      const isCamera = key === 'camera' || (key === 'value' && 'key' in this && this.key === 'camera');
      if (isCamera) value = cameraWishOf({ camera: value }) ?? value;
      return names.includes(value) || isIncidental(this, key) ? [] : value;
    });
  }
}
