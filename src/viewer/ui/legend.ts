import type { Scene } from '../../scene/types';
import type { Actions } from './actions';
import { button, fill, html } from './dom';
import { lineIcon, shapeIcon, swatchIcon } from './icons';

type Row = Scene['legend' | 'lineLegend'][number];

/** The diagram's own rows; the types in use, each a switch that hides its nodes or connections; and what an overview sums up. */
export class Legend {
  readonly element = html('div', { class: 'legend', role: 'group', 'aria-label': 'Types to show' });
  private readonly switches = new Map<string, HTMLElement>();

  show({ ownLegend = [], legend, lineLegend, theme, note }: Scene, actions: Actions): void {
    this.switches.clear();
    const entry = (type: string, { label, count }: Row, picture: SVGElement): HTMLElement => {
      const element = button(
        { title: `Hide or show (${count})` },
        () => actions.toggleType(type),
        picture,
        label,
      );
      this.switches.set(type, element);
      return element;
    };
    fill(this.element, [
      ...ownLegend.map(({ label, color, lineStyle }) =>
        html(
          'span',
          { class: 'own' },
          lineStyle ? lineIcon({ color, lineStyle }, theme) : swatchIcon(color),
          label,
        ),
      ),
      ...legend.map((row) =>
        entry(row.key, row, shapeIcon({ ...row, enclosure: row.type === 'boundary' }, theme)),
      ),
      // One kind of line needs no key.
      ...(lineLegend.length > 1 ? lineLegend : []).map((row) => entry(row.type, row, lineIcon(row, theme))),
      note && html('small', { class: 'note' }, note),
    ]);
  }

  update(hiddenTypes: ReadonlySet<string>): void {
    for (const [type, element] of this.switches)
      element.setAttribute('aria-pressed', String(!hiddenTypes.has(type)));
  }
}
