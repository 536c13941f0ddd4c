import type { Arrow, Property } from '../ast';
import type { Looks } from '../common/looks';
import { linkProperties, readCss, type Css } from '../common/styles';
import { flowchartLabel } from '../common/text';
import { quote, type Diagnostics } from '../diagnostic';
import { withLabel } from '../labels/label';
import type { CommandLine, LinkSyntax } from './syntax';

const TYPES = {
  normal: 'dataflow',
  thick: 'inheritance',
  dotted: 'controlflow',
  invisible: 'guide',
} as const;
const HEADS = new Map([
  ['o', 'circle'],
  ['x', 'cross'],
]);

export function arrowOf(link: LinkSyntax, diagnostics: Diagnostics): Arrow {
  const { stroke, startHead, endHead, length, typographic } = link.form;
  const { span } = link;
  if (typographic !== undefined) {
    const hint = 'Write -->, and turn off smart punctuation in your editor';
    diagnostics.report('typographic-arrow', span, `${quote(typographic)} is read as -->`, hint);
  }
  const headAtStart = startHead !== '';
  const headAtEnd = endHead !== '';
  const type = stroke === 'normal' && !headAtStart && !headAtEnd ? 'association' : TYPES[stroke];
  const head = HEADS.get(endHead || startHead);
  const properties: Property[] = [];
  if (length > 1) properties.push({ key: 'length', value: length, span });
  if (head) properties.push({ key: 'head', value: head, span });
  const arrow: Arrow = { type, headAtStart, headAtEnd, label: undefined, properties, span };
  return link.text === undefined ? arrow : withLabel(arrow, flowchartLabel(link.text));
}

/** Mermaid numbers its links in order, each pair of an `&` product on its own. No product is expanded here. */
export class Links {
  private readonly arrows: Arrow[] = [];
  /** The number of each arrow's first link. */
  private readonly firsts: number[] = [];
  private count = 0;
  private readonly numbers = new Map<string, number>();
  private readonly styleLines: CommandLine[] = [];

  has(id: string): boolean {
    return this.numbers.has(id);
  }

  /** An id names one link of a product: from its last source to its first target. */
  add(arrow: Arrow, id: string | undefined, sources: number, targets: number): void {
    if (id !== undefined && !this.has(id)) this.numbers.set(id, this.count + (sources - 1) * targets);
    this.arrows.push(arrow);
    this.firsts.push(this.count);
    this.count += sources * targets;
  }

  style(line: CommandLine): void {
    this.styleLines.push(line);
  }

  /** Gives the arrows their ids and styles, once all are known. */
  finish(looks: Looks, diagnostics: Diagnostics): void {
    const styles = new Map([...this.numbers].map(([id, number]) => [number, looks.ofClasses(id)]));
    const common: Css = {};
    for (const { names, rest } of this.styleLines) {
      const css = readCss(rest);
      for (const name of names) {
        const number = /^\d+$/.test(name) ? Number(name) : Infinity;
        if (name === 'default') Object.assign(common, css);
        else if (number < this.count) styles.set(number, { ...styles.get(number), ...css });
        else {
          const hint = `Links are numbered from 0, and this flowchart has ${this.count}`;
          diagnostics.report('bad-property', rest.span, `There is no link ${quote(name)} to style`, hint);
        }
      }
    }
    const shared = linkProperties(common);
    for (const arrow of this.arrows) arrow.properties?.push(...shared);
    this.styleEach(styles);
  }

  private styleEach(styles: ReadonlyMap<number, Css>): void {
    const ids = new Map(Array.from(this.numbers, ([id, number]) => [number, id]));
    let index = 0;
    for (const [number, css] of [...styles].sort((a, b) => a[0] - b[0])) {
      while (this.firsts[index + 1] <= number) index++;
      const [arrow, id] = [this.arrows[index], ids.get(number)];
      const properties = linkProperties(css);
      if (id !== undefined) properties.push({ key: 'id', value: id, span: arrow.span });
      (arrow.pairProperties ??= new Map()).set(number - this.firsts[index], properties);
    }
  }
}
