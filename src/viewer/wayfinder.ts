import type { Graph } from '../model/graph';
import { messageOf } from '../model/message-of';
import { readAddress, scrollToAddressed, writeAddress, type Picked, type Place } from './address';
import { AddressBar } from './address-bar';
import type { Explorer } from './explorer';
import type { Frame } from './frame';
import { Opening, wayTo } from './opening';
import { answers, goTo, placeOf, unstacked, viewText } from './place';

/** Takes the reader to what an address or an attribute names, through closed containers, and tells the page where they are. */
export class Wayfinder {
  /** The reader's choices of a diagram, once that is on show. */
  private explorer?: Explorer;
  private readonly opening = new Opening();
  private readonly bar: AddressBar;
  private readonly element: HTMLElement;
  private readonly frame: Frame;
  private readonly show: (graph: Graph) => void;
  /** What to do once the containers that were last asked for are open. */
  private whenOpen?: () => void;
  private picked: Picked = {};

  constructor(element: HTMLElement, frame: Frame, show: (graph: Graph) => void) {
    [this.element, this.frame, this.show] = [element, frame, show];
    this.bar = new AddressBar(element);
  }

  start(explorer: Explorer): void {
    this.explorer = explorer;
    this.go(this.firstPlace, false);
    this.followAddress();
  }

  stop(): void {
    this.explorer = undefined;
    this.bar.isHeld = true;
  }

  /** What to show of a view: with those containers open that the reader has opened. */
  graphOf(view: Graph): Graph {
    return this.opening.graphOf(view);
  }

  /** The page's address at the reader's place, with the camera if they have set that by hand. */
  get address(): string {
    return writeAddress(this.element, { ...placeOf(this.explorer!.choices), view: this.ownView });
  }

  pick(picked: Picked, way = this.explorer ? wayTo(this.explorer.choices.graph, picked) : []): void {
    const [{ explorer }, { node, flow }] = [this, picked];
    this.whenOpen = undefined;
    if (way.length > 0) return void this.reopen(way, true, () => this.pick(picked, []));
    if (node !== undefined) explorer?.select(explorer.choices.findNode(node), true);
    else if (flow !== undefined || explorer?.choices.focus)
      explorer?.showFlow(explorer.choices.findFlow(flow));
  }

  async reopen(ids: readonly string[], isOpen: boolean, then: () => void): Promise<void> {
    this.whenOpen = then;
    this.frame.showProgress(undefined);
    try {
      await this.opening.set(ids, isOpen);
      if (!this.explorer) return;
      const graph = this.opening.graphOf();
      if (graph !== this.explorer.choices.graph) this.show(graph);
      if (this.whenOpen === then) then();
    } catch (error) {
      this.frame.report(messageOf(error));
    } finally {
      this.frame.showProgress(1);
    }
  }

  followAddress(): void {
    const { element, explorer } = this;
    if (!explorer) return;
    const asked = readAddress(element);
    if (!asked || !answers(explorer.choices, asked))
      return this.bar.leave() ? this.go(this.firstPlace, false) : undefined;
    this.go(asked, true);
    // The keyboard follows a link from one of the page's diagrams to another.
    if (scrollToAddressed(element) && document.activeElement?.localName === element.localName)
      explorer.stage.surface.focus({ preventScroll: true });
  }

  /** The reader's choices may have changed. */
  announce(): void {
    if (!this.explorer) return;
    const { choices } = this.explorer;
    const { nodeId, flowName: flow, graph } = choices;
    // One act may change them twice, as in opening a container and picking it.
    queueMicrotask(() => this.bar.follow(() => placeOf(choices)));
    // A group is only in the picture, so a listener could not look it up.
    const node = nodeId !== undefined && graph.nodes.has(nodeId) ? nodeId : undefined;
    if (node === this.picked.node && flow === this.picked.flow) return;
    this.picked = { node, flow };
    this.element.dispatchEvent(
      new CustomEvent('merfolk-pick', { detail: { node, flow }, bubbles: true, composed: true }),
    );
  }

  /** The picture was drawn, perhaps from another place. */
  seen(): void {
    this.bar.followCamera(() => this.ownView);
  }

  private get ownView(): string | undefined {
    const stage = this.explorer?.stage;
    return stage?.isSteered ? viewText(stage) : undefined;
  }

  private get firstPlace(): Place {
    const { flows, flow = -1 } = this.explorer!.choices.scene;
    const [node, named] = ['node', 'flow'].map((name) => this.element.getAttribute(name) ?? undefined);
    return { node, flow: named ?? flows[flow]?.name };
  }

  private go(place: Place, isAddressed: boolean): void {
    const explorer = this.explorer!;
    const { choices } = explorer;
    const { closable } = choices;
    const way = [...wayTo(this.opening.view, place), ...closable.filter((id) => place.open?.includes(id))];
    const others = unstacked(choices).filter((id) => !way.includes(id));
    const arrive = (): void => {
      goTo({ ...place, view: this.bar.view ?? place.view }, explorer);
      this.bar.arrive(placeOf(choices), isAddressed);
    };
    [this.bar.isHeld, this.whenOpen] = [true, undefined];
    if (way.length + others.length === 0) return arrive();
    void this.opening.set(others, false);
    void this.reopen(way, way.length > 0, arrive).then(() => (this.bar.isHeld &&= !this.explorer));
  }
}
