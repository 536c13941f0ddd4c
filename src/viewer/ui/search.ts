import { withCommas } from '../../text/count';
import { find, type Found, type Searched } from '../finding';
import { Query } from '../matching';
import type { Actions } from './actions';
import { fill, html, isolated } from './dom';
import { icon, shapeIcon } from './icons';

/** Enough for all that have a tag, in most diagrams, and few enough to draw at each key. */
const PAGE = 40;
/** An excerpt takes one or two lines of the list. */
const CONTEXT = 16;

/** A box that finds nodes, lines and steps by what is said of them. It is also how a keyboard picks them. */
export class Search {
  private readonly input = html('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Find a name, path, label or #tag',
    'aria-label': 'Find a node',
    'aria-controls': 'results',
    'aria-expanded': 'true',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  private readonly list = html('ul', { id: 'results', role: 'listbox', 'aria-label': 'Results' });
  readonly element = html('div', { class: 'card finder', hidden: '' }, this.input, this.list);
  private scene!: Searched;
  private found: Found[] = [];
  /** How many of them have a row. One more row stands for the rest. */
  private shown = 0;
  private active = 0;

  /** `leave` takes the keyboard back when the box closes. */
  constructor(actions: Actions, leave: () => void) {
    const choose = (row: number): void => {
      const goal = this.found[row]?.goal;
      if (goal !== undefined && row === this.shown) return this.showMore();
      leave();
      if (typeof goal === 'string') actions.seek(goal);
      else if (goal) actions.go(goal);
    };
    this.input.oninput = () => this.update();
    this.input.onblur = () => (this.element.hidden = true);
    this.input.onkeydown = (event) => {
      event.stopPropagation();
      const move = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
      if (event.isComposing) return;
      const rows = this.list.childElementCount;
      if (move) this.activate((this.active + move + rows) % rows);
      else if (event.key === 'Enter') choose(this.active);
      else if (event.key === 'Escape') leave();
      else return;
      event.preventDefault();
    };
    this.list.onmousedown = (event) => event.preventDefault();
    this.list.onclick = ({ target }) =>
      choose([...this.list.children].findIndex((row) => row.contains(target as Node)));
  }

  open(scene: Searched, text = ''): void {
    this.scene = scene;
    this.element.hidden = false;
    this.input.value = text;
    this.input.focus();
    this.update();
  }

  private update(): void {
    this.found = find(this.scene, new Query(this.input.value, CONTEXT));
    this.shown = 0;
    this.showMore();
  }

  private showMore(): void {
    const [{ nodes, theme }, { found, shown: first }] = [this.scene, this];
    this.shown = Math.min(found.length, first + PAGE);
    const option = (row: number): Record<string, string> => ({ id: `result-${row}`, role: 'option' });
    const rows = found
      .slice(0, this.shown)
      .map(({ node, text, place, reason }, row) =>
        html(
          'li',
          option(row),
          node === undefined ? icon('flow') : shapeIcon(nodes[node], theme),
          isolated(text),
          html('small', {}, place),
          reason && html('small', { class: 'reason', dir: 'auto' }, reason),
        ),
      );
    const left = found.length - this.shown;
    fill(this.list, [
      ...rows,
      left > 0 &&
        html('li', { ...option(this.shown), class: 'rest' }, icon('plus'), `and ${withCommas(left)} more`),
      found.length === 0 && html('li', { class: 'none' }, 'Nothing matches'),
    ]);
    this.activate(first);
  }

  private activate(row: number): void {
    this.active = row;
    const options = this.list.querySelectorAll('[role=option]');
    options.forEach((option, index) => option.setAttribute('aria-selected', String(index === row)));
    options[row]?.scrollIntoView({ block: 'nearest' });
    this.input.setAttribute('aria-activedescendant', options[row]?.id ?? '');
  }
}
