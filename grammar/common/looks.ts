import type { Paint, Property, Word } from '../ast';
import { clickProperties } from './click';
import { nodeProperties, paintOf, readCss, type Css } from './styles';

/** In one statement, whose cost would otherwise be its nodes times its classes. */
const MOST_CLASSES = 32;

/** `style`, `classDef`, `class`, `:::` and `click`, which may stand before or after the nodes that they name. */
export class Looks {
  private readonly definitions = new Map<string, Css>();
  private readonly assigned = new Map<string, string[][]>();
  private readonly styles = new Map<string, Css>();
  private readonly clicks = new Map<string, Property[]>();

  style(ids: readonly string[], written: Word): void {
    const css = readCss(written);
    for (const id of ids) this.styles.set(id, { ...this.styles.get(id), ...css });
  }

  define(names: readonly string[], written: Word): void {
    const css = readCss(written);
    for (const name of names) this.definitions.set(name, { ...this.definitions.get(name), ...css });
  }

  /** `names` may hold several, with commas between. */
  assign(ids: readonly string[], names: string | undefined): void {
    if (names === undefined) return;
    const list = names.split(/[\s,]+/, MOST_CLASSES);
    for (const id of ids) if (!this.assigned.get(id)?.push(list)) this.assigned.set(id, [list]);
  }

  /** `callback A "name" "tooltip"` has a function's name where a link has its address. */
  click(ids: readonly string[], written: Word, isCallback: boolean): void {
    const properties = clickProperties(written).filter(({ key }) => !isCallback || key !== 'link');
    for (const id of ids) this.clicks.set(id, properties);
  }

  /** What its classes give a node or a link. `defaults` are those that it has without being assigned them. */
  ofClasses(id: string, defaults: readonly string[] = []): Css {
    const css: Css = {};
    for (const name of defaults.concat(this.assigned.get(id)?.flat() ?? []))
      Object.assign(css, this.definitions.get(name));
    return css;
  }

  /** `usual` is what the kind gives such a node. */
  of(id: string, defaults: readonly string[], usual?: Css): { paint?: Paint; properties: Property[] } {
    const css = { ...usual, ...this.ofClasses(id, defaults), ...this.styles.get(id) };
    return { paint: paintOf(css), properties: [...nodeProperties(css), ...(this.clicks.get(id) ?? [])] };
  }
}
