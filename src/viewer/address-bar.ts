import { addressOf, readAddress, writeAddress, type Place } from './address';

/** What Back returns from. Steps and zooms only change the last entry, or Back would take a click for each. */
const stopOf = ({ node, flow, line, trace, cycle, step, change }: Place): string =>
  JSON.stringify([node, flow, line, trace, cycle, !step, !change]);

/** For an element with the `history` attribute: the page's address follows the reader. */
export class AddressBar {
  /** While the picture is on its way to what the address says. */
  isHeld = false;
  private readonly element: Element;
  private place: Place = {};
  /** The address was last written by this diagram, or answered by it. */
  private isOwn = false;

  constructor(element: Element) {
    this.element = element;
  }

  /** The picture is at `place` by no act of the reader's. */
  arrive(place: Place, isAddressed: boolean): void {
    [this.place, this.isOwn, this.isHeld] = [place, isAddressed, false];
  }

  /** Whether the address has gone on from this diagram, as after Back, so that it should let go too. */
  get isLeft(): boolean {
    return this.isOwn && this.element.hasAttribute('history');
  }

  follow(place: Place): void {
    const { element, place: before } = this;
    if (this.isHeld || addressOf(place) === addressOf(before)) return;
    this.place = place;
    const isReaders = navigator.userActivation?.isActive ?? true;
    const isTaken = this.isOwn && readAddress(element) !== undefined;
    // Letting go takes nothing from an address that is another diagram's, or a heading's.
    if (!element.hasAttribute('history') || (!addressOf(place) && !isTaken)) return;
    const isStop = isReaders && (!isTaken || stopOf(place) !== stopOf(before));
    this.isOwn = true;
    try {
      history[isStop ? 'pushState' : 'replaceState'](history.state, '', writeAddress(element, place));
    } catch {
      // Safari refuses more than a hundred in half a minute, and a sandboxed frame any. The next one catches up.
    }
  }
}
