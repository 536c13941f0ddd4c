export type State = 'waiting' | 'ready' | 'fallback' | 'error';

/** In milliseconds: a page that is never idle still gets its state, before a reader would miss it. */
const LONGEST_WAIT = 500;

/**
 * The element's `state` attribute. React warns of any attribute that the server's HTML lacked, so an element
 * that stood in the page before it was defined gets none until the page is idle, which is after hydration.
 */
export class StateAttribute {
  private readonly host: HTMLElement;
  private state?: State;
  private isHeld: boolean;

  constructor(host: HTMLElement) {
    this.host = host;
    this.isHeld = host.isConnected;
    if (!this.isHeld) return;
    const release = (): void => {
      this.isHeld = false;
      if (this.state) this.set(this.state);
    };
    // Safari has no idle callbacks.
    if ('requestIdleCallback' in globalThis) requestIdleCallback(release, { timeout: LONGEST_WAIT });
    else setTimeout(release, LONGEST_WAIT);
  }

  set(state: State): void {
    this.state = state;
    if (!this.isHeld && this.host.getAttribute('state') !== state) this.host.setAttribute('state', state);
  }
}
