// Opening a closed container takes the layouts. They are a script of their own, so that other pages do without.
import type { reopen } from '../placement/reopen';

interface Slot {
  /** Runs that script. */
  load?: () => Promise<unknown>;
  /** The script leaves this. */
  reopen?: typeof reopen;
}

const KEY = Symbol.for('merfolk-3d opener');

/** Where the scripts of one page meet. */
export const openerSlot = (): Slot => ((globalThis as { [KEY]?: Slot })[KEY] ??= {});
