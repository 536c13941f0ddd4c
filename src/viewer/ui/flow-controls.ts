import { stopsOf, type Stop } from '../../scene/flows/stops';
import { placeOfNote, wayOf, wordsOfBranch } from '../../scene/flows/words';
import type { Scene, SceneFlow, SceneHop } from '../../scene/types';
import { counted } from '../../text/count';
import type { Actions } from './actions';
import { button, fill, html, isolated } from './dom';
import { icon, iconButton } from './icons';
import { shareButton } from './share-button';

/** Past this many letters in all, the paths' names go in a menu. */
const CHIP_LETTERS = 64;

type Words = (Node | string)[];

/** The fragments around a stop, each as it is drawn: its word, and its guard. */
const branchesOf = ({ within }: Stop): Words =>
  within.flatMap((branch, at) => [
    at > 0 ? ' › ' : '',
    html('b', {}, wordsOfBranch(branch)),
    ' ',
    isolated(branch.guard),
  ]);

/** A hop's count, and a remark. Where `autonumber` counts in its own way, the card's number is the picture's. */
function countOf({ number, autonumber }: SceneHop, { hops }: SceneFlow): [string, string] {
  if (hops.every((hop) => (hop.autonumber ?? hop.number) === hop.number))
    return [`${number} / ${hops.length}`, ''];
  return [autonumber === undefined ? 'Message' : `No. ${autonumber}`, ` · ${number} of ${hops.length}`];
}

function captionOf(scene: Scene, flow: SceneFlow, step?: number): HTMLElement[] {
  const stop = step === undefined ? undefined : stopsOf(scene, flow)[step];
  const parts = (count: string, title: Words, over?: Words, note?: string): HTMLElement[] => [
    html('span', { class: 'count' }, count),
    html(
      'div',
      {},
      stop?.turn && html('small', { class: 'turn' }, stop.turn),
      !!stop?.within.length && html('small', { class: 'branches' }, ...branchesOf(stop)),
      over && html('small', {}, ...over),
      html('strong', {}, ...title),
      note && html('p', { dir: 'auto' }, note),
    ),
  ];
  if (!stop)
    return parts(counted(flow.hops.length, 'hop'), [isolated(flow.name)], undefined, flow.description);
  const { hop } = stop;
  if (!hop) return parts('Note', [isolated(scene.nodes[stop.note!].name)], [placeOfNote(scene, stop)]);
  const [[from, arrow, to, remarks], [count, place]] = [wayOf(scene, hop), countOf(hop, flow)];
  const way = [isolated(from), arrow, isolated(to), remarks + place];
  return hop.label
    ? parts(count, [isolated(hop.label)], way, hop.note)
    : parts(count, way, undefined, hop.note);
}

/** The choice of flow paths, and the card that steps through the chosen one. */
export class FlowControls {
  readonly chooser = html('div', { class: 'card flows', role: 'group', 'aria-label': 'Flow paths' });
  readonly stepper: HTMLElement;
  private readonly caption = html('div', { class: 'caption', 'aria-live': 'polite', 'aria-atomic': 'true' });
  private readonly menu = html('select', { 'aria-label': 'Flow path' });
  private readonly actions: Actions;
  private chips: HTMLElement[] = [];
  private shown?: number;

  constructor(actions: Actions) {
    this.actions = actions;
    this.menu.onchange = () => actions.showFlow(this.menu.value === '' ? undefined : Number(this.menu.value));
    this.stepper = html(
      'div',
      { class: 'card stepper slide', hidden: '' },
      this.caption,
      iconButton('previous', 'Previous hop', () => actions.step(-1)),
      iconButton('next', 'Next hop', () => actions.step(1)),
      shareButton(actions),
      iconButton('close', 'Close the flow path', () => actions.showFlow(undefined)),
    );
  }

  show({ flows }: Scene): void {
    const areFew = flows.reduce((sum, { name }) => sum + name.length + 4, 0) <= CHIP_LETTERS;
    this.chips = (areFew ? flows : []).map(({ name }, index) =>
      button(
        { class: 'chip' },
        () => this.actions.showFlow(index === this.shown ? undefined : index),
        isolated(name),
      ),
    );
    const options = flows.map(({ name }, index) => html('option', { value: String(index) }, name));
    fill(this.menu, [html('option', { value: '' }, `Flow paths (${flows.length})`), ...options]);
    fill(this.chooser, [icon('flow'), ...this.chips, this.menu]);
    this.chooser.classList.toggle('few', areFew);
    this.chooser.hidden = flows.length === 0;
  }

  update(scene: Scene, index: number | undefined, step: number | undefined): void {
    this.shown = index;
    this.menu.value = String(index ?? '');
    this.chips.forEach((chip, at) => chip.setAttribute('aria-pressed', String(at === index)));
    this.stepper.hidden = index === undefined;
    const flow = index === undefined ? undefined : scene.flows[index];
    const words = html('div', {}, ...(flow ? captionOf(scene, flow, step) : []));
    // A screen reader says it again whenever it is written.
    if (words.textContent !== this.caption.textContent) fill(this.caption, [...words.children]);
  }
}
