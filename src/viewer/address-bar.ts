import { addressOf, keysOf, readAddress, writeAddress, type Place } from './address';

/** In milliseconds: the camera has come to rest. */
const PAUSE = 250;

/** What Back returns from. Steps and zooms only change the last entry, or Back would take a click for each. */
const stopOf = ({ node, flow, from, to, line, trace, cycle, step, change }: Place): string =>
  JSON.stringify([node, flow, from, to, line, trace, cycle, !step, !change]);

/** The entries of the history that diagrams have written to hold their cameras here, by their keys. */
const viewsInHistory = (): Record<string, string | undefined> | undefined =>
  (history.state as { merfolk?: Record<string, string> } | null)?.merfolk;

/** For an element with the `history` attribute: the page's address follows the reader. */
export class AddressBar {
  /** While the picture is on its way to what the address says. */
  isHeld = false;
  private readonly element: Element;
  private place: Place = {};
  /** The address was last written by this diagram, or answered by it. */
  private isOwn = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(element: Element) {
    this.element = element;
  }

  /** Where the reader had put the camera in this entry of the history. The address would be hard to read with it. */
  get view(): string | undefined {
    return this.isOn ? viewsInHistory()?.[this.key] : undefined;
  }

  /** The picture is at `place` by no act of the reader's. */
  arrive(place: Place, isAddressed: boolean): void {
    [this.place, this.isOwn, this.isHeld] = [place, isAddressed, false];
    clearTimeout(this.timer);
  }

  /** The address has gone on from this diagram. Says whether it should let go too: after Back, but not after a link. */
  leave(): boolean {
    const wasOwn = this.isOwn;
    this.isOwn = false;
    return wasOwn && this.isOn && viewsInHistory() !== undefined;
  }

  follow(placeOf: () => Place): void {
    if (!this.isOn || this.isHeld) return;
    const [{ element, place: before }, place] = [this, placeOf()];
    if (addressOf(place) === addressOf(before)) return;
    this.place = place;
    const isTaken = this.isOwn && readAddress(element) !== undefined;
    // Letting go takes nothing from an address that is another diagram's, or a heading's.
    if (!addressOf(place) && !isTaken) return;
    const isReaders = navigator.userActivation?.isActive ?? true;
    const isStop = isReaders && (!isTaken || stopOf(place) !== stopOf(before));
    this.isOwn = true;
    if (isStop) this.write('replaceState', this.view);
    this.write(isStop ? 'pushState' : 'replaceState', undefined, writeAddress(element, place));
  }

  /** `viewOf` is asked once the camera rests. */
  followCamera(viewOf: () => string | undefined): void {
    clearTimeout(this.timer);
    if (!this.isOn) return;
    this.timer = setTimeout(() => {
      if (!this.isHeld && viewOf() !== this.view) this.write('replaceState', viewOf());
    }, PAUSE);
  }

  private get isOn(): boolean {
    return this.element.hasAttribute('history');
  }

  private get key(): string {
    return keysOf(this.element)[0];
  }

  private write(how: 'pushState' | 'replaceState', view: string | undefined, address?: string): void {
    try {
      history[how]({ ...history.state, merfolk: { ...viewsInHistory(), [this.key]: view } }, '', address);
    } catch {
      // Safari refuses more than a hundred in half a minute, and a sandboxed frame any. The next one catches up.
    }
  }
}
