import type { Paint, Property, Word } from '../ast';
import { clickProperties } from './click';
import { Classes, nodeProperties, paintOf, readCss, type Css } from './styles';

/** `style`, `classDef`, `class` and `click`, which may stand before or after the nodes that they name. */
export class Looks {
  private readonly classes = new Classes();
  private readonly styles = new Map<string, Css>();
  private readonly clicks = new Map<string, Property[]>();

  style(ids: readonly string[], written: Word): void {
    const css = readCss(written);
    for (const id of ids) this.styles.set(id, { ...this.styles.get(id), ...css });
  }

  define(names: readonly string[], written: Word): void {
    const css = readCss(written);
    for (const name of names) this.classes.define(name, css);
  }

  assign(ids: readonly string[], names: string | undefined): void {
    if (names !== undefined) this.classes.assign(ids, names);
  }

  /** `callback A "name" "tooltip"` has a function's name where a link has its address. */
  click(ids: readonly string[], written: Word, isCallback: boolean): void {
    const properties = clickProperties(written).filter(({ key }) => !isCallback || key !== 'link');
    for (const id of ids) this.clicks.set(id, properties);
  }

  /** `usual` is what the kind gives such a node. */
  of(id: string, takesDefault: boolean, usual?: Css): { paint?: Paint; properties: Property[] } {
    const css = {
      ...usual,
      ...this.classes.cssOf(id, takesDefault ? ['default'] : []),
      ...this.styles.get(id),
    };
    return { paint: paintOf(css), properties: [...nodeProperties(css), ...(this.clicks.get(id) ?? [])] };
  }
}
