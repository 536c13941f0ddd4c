// What a diagram's model has to offer: ids, flow paths, and the keys and values of its nodes' properties.
import { maybeQuoted } from '../../grammar/merfolk/scan';
import { NODE_RULES } from '../compiler/properties';
import { idText, quoted } from '../formats/merfolk/words';
import { valuesOf } from '../model/queries/select';
import { counted } from '../text/count';
import type { DiagramText } from './diagram-text';
import { kindOfNode } from './hover';
import { describes, isIn, type Named } from './occurrences';
import type { Suggestion } from './suggestions';

/** Keys that have a meaning of ours, whose values are no words to pick nodes by. */
const OUR_KEYS = new Set([...NODE_RULES.keys(), 'icon', 'shape', 'rows', 'legend', 'typeWord', 'implicit']);

export class KnownNames {
  private readonly diagram: DiagramText;
  private readonly typed: string;

  /** `typed` is the word so far. */
  constructor(diagram: DiagramText, typed: string) {
    this.diagram = diagram;
    this.typed = maybeQuoted(typed);
  }

  nodes(isMerfolk: boolean): Suggestion[] {
    const own = Array.from(this.diagram.model.nodes.values(), (node): [string, string] => [
      node.id,
      node.name === node.id ? kindOfNode(node) : `${node.name} · ${kindOfNode(node)}`,
    ]);
    return [...own, ...this.ofSiblings('node')].map(([label, detail]) => ({
      kind: 'node',
      label,
      text: isMerfolk ? idText(label) : label,
      detail,
    }));
  }

  paths(place: 'tag' | 'declaration'): Suggestion[] {
    const own = this.diagram.model.getAllFlowPaths().map(({ name }) => [name, 'flow path']);
    return [...own, ...this.ofSiblings('path')].map(([label, detail]) => ({
      kind: 'path',
      label,
      text: place === 'tag' ? idText(label) : quoted(label),
      detail,
    }));
  }

  /** Those that the author has made up. */
  keys(after = ''): Suggestion[] {
    const all = [...this.diagram.model.nodes.values()].flatMap(({ metadata }) => Object.keys(metadata));
    // Where a selector or a new property is offered, tags have been already.
    const keys = all.filter((key) => !OUR_KEYS.has(key) && (key !== 'tags' || after === ''));
    return this.tally(keys).map(([label, detail]) => ({
      kind: 'property',
      label,
      text: idText(label) + after,
      detail,
    }));
  }

  values(key: string, mark = ''): Suggestion[] {
    const nodes = OUR_KEYS.has(key) ? [] : [...this.diagram.model.nodes.values()];
    return this.tally(nodes.flatMap((node) => valuesOf(node, key))).map(([value, detail]) => ({
      kind: 'value',
      label: mark + value,
      text: mark + idText(value),
      detail,
    }));
  }

  /** A half-typed word is in the model already, but only of its own making. */
  private tally(words: readonly string[]): [word: string, detail: string][] {
    const counts = new Map<string, number>();
    for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
    if (counts.get(this.typed) === 1) counts.delete(this.typed);
    return Array.from(counts, ([word, count]) => [word, counted(count, 'node')]);
  }

  /** What the files declare that an importer takes together with this one. A view's own additions are left out. */
  private ofSiblings(kind: Named['kind']): Map<string, string> {
    const { diagram } = this;
    const siblings = new Set(
      diagram.document.project.around(diagram).flatMap(({ parts }) => parts.slice(0, -1)),
    );
    const found = new Map<string, string>();
    for (const { mentions, file } of siblings)
      for (const each of mentions.names)
        if (each.kind === kind && describes(each) && !isIn(diagram.model, each))
          found.set(each.name, `in ${file.name}`);
    return found;
  }
}
