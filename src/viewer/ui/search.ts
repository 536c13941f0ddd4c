import type { Scene } from '../../scene/types';
import type { Actions } from './actions';
import { fill, html, isolated } from './dom';
import { shapeIcon } from './icons';

const MOST_RESULTS = 8;

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Whole names first, then those that start with the text, those that hold it, and ids that hold it. */
function findNodes({ nodes }: Scene, text: string): number[] {
  const wanted = plain(text.trim());
  const matches = nodes.flatMap(({ name, id, importance, owner }, index) => {
    if (owner !== undefined) return [];
    const own = plain(name);
    const rank = [
      own === wanted,
      own.startsWith(wanted),
      own.includes(wanted),
      plain(id).includes(wanted),
    ].indexOf(true);
    return rank < 0 ? [] : [{ index, rank, importance }];
  });
  matches.sort((a, b) => a.rank - b.rank || b.importance - a.importance);
  return matches.slice(0, MOST_RESULTS).map(({ index }) => index);
}

/** A box that finds nodes by name. It is also how a keyboard picks a node. */
export class Search {
  private readonly input = html('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Find a node',
    'aria-label': 'Find a node',
    'aria-controls': 'results',
    'aria-expanded': 'true',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  private readonly list = html('ul', { id: 'results', role: 'listbox', 'aria-label': 'Nodes' });
  readonly element = html('div', { class: 'card finder', hidden: '' }, this.input, this.list);
  private scene?: Scene;
  private results: number[] = [];
  private active = 0;

  /** `leave` takes the keyboard back when the box closes. */
  constructor(actions: Actions, leave: () => void) {
    const choose = (node: number | undefined): void => {
      leave();
      if (node !== undefined) actions.seek(this.scene!.nodes[node].id);
    };
    this.input.oninput = () => this.update();
    this.input.onblur = () => (this.element.hidden = true);
    this.input.onkeydown = (event) => {
      event.stopPropagation();
      const move = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
      if (event.isComposing) return;
      if (move) this.activate((this.active + move + this.results.length) % Math.max(1, this.results.length));
      else if (event.key === 'Enter') choose(this.results.at(this.active));
      else if (event.key === 'Escape') leave();
      else return;
      event.preventDefault();
    };
    this.list.onmousedown = (event) => event.preventDefault();
    this.list.onclick = ({ target }) =>
      choose(this.results[[...this.list.children].findIndex((row) => row.contains(target as Node))]);
  }

  open(scene: Scene): void {
    this.scene = scene;
    this.element.hidden = false;
    this.input.value = '';
    this.input.focus();
    this.update();
  }

  private update(): void {
    if (!this.scene) return;
    const { nodes, theme } = this.scene;
    this.results = findNodes(this.scene, this.input.value);
    const rows = this.results.map((index, row) => {
      const { name, parent, type } = nodes[index];
      const place = html('small', {}, parent < 0 ? type : nodes[parent].name);
      return html(
        'li',
        { id: `result-${row}`, role: 'option' },
        shapeIcon(nodes[index], theme),
        isolated(name),
        place,
      );
    });
    fill(this.list, rows.length > 0 ? rows : [html('li', { class: 'none' }, 'No node has that name')]);
    this.activate(0);
  }

  private activate(row: number): void {
    this.active = row;
    this.results.forEach((_, index) =>
      this.list.children[index].setAttribute('aria-selected', String(index === row)),
    );
    this.input.setAttribute('aria-activedescendant', this.results.length > 0 ? `result-${row}` : '');
  }
}
