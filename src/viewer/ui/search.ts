import { factsOf } from '../../model/node-facts';
import type { Scene } from '../../scene/types';
import { Query, type Match } from '../matching';
import type { Actions } from './actions';
import { fill, html, isolated } from './dom';
import { shapeIcon } from './icons';

/** Enough for all that have a tag, in most diagrams, and few enough to draw at each key. */
const MOST_RESULTS = 40;
/** An excerpt takes one or two lines of the list. */
const CONTEXT = 16;

function findNodes({ nodes }: Scene, text: string): (Match & { index: number })[] {
  const query = new Query(text, CONTEXT);
  const matches = nodes.flatMap((node, index) => {
    const match = node.owner === undefined && query.match(factsOf(node, node.properties));
    return match ? { ...match, index, importance: node.importance } : [];
  });
  return matches.sort((a, b) => a.rank - b.rank || b.importance - a.importance);
}

/** A box that finds nodes by what is said of them. It is also how a keyboard picks a node. */
export class Search {
  private readonly input = html('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Find a name, #tag or technology',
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

  open(scene: Scene, text = ''): void {
    this.scene = scene;
    this.element.hidden = false;
    this.input.value = text;
    this.input.focus();
    this.update();
  }

  private update(): void {
    if (!this.scene) return;
    const { nodes, theme } = this.scene;
    const found = findNodes(this.scene, this.input.value);
    this.results = found.slice(0, MOST_RESULTS).map(({ index }) => index);
    const rows = this.results.map((index, row) => {
      const { reason } = found[row];
      const { name, parent, type } = nodes[index];
      const place = html('small', {}, parent < 0 ? type : nodes[parent].name);
      return html(
        'li',
        { id: `result-${row}`, role: 'option' },
        shapeIcon(nodes[index], theme),
        isolated(name),
        place,
        reason && html('small', { class: 'reason', dir: 'auto' }, reason),
      );
    });
    const left = found.length - rows.length;
    const remark = left > 0 ? `and ${left} more` : rows.length === 0 && 'No node matches';
    fill(this.list, [...rows, remark && html('li', { class: 'none' }, remark)]);
    this.activate(0);
  }

  private activate(row: number): void {
    this.active = row;
    this.results.forEach((_, index) =>
      this.list.children[index].setAttribute('aria-selected', String(index === row)),
    );
    this.list.children[row]?.scrollIntoView({ block: 'nearest' });
    this.input.setAttribute('aria-activedescendant', this.results.length > 0 ? `result-${row}` : '');
  }
}
