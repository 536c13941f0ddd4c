// Opening a closed container takes the layouts. They are a script of their own, so that other pages do without.
import type { atDetail } from '../placement/at-detail';
import type { reopen } from '../placement/reopen';

interface Slot {
  /** Runs that script. */
  load?: () => Promise<unknown>;
  /** The script leaves these. */
  reopen?: typeof reopen;
  atDetail?: typeof atDetail;
}

const KEY = Symbol.for('merfolk-3d opener');

/** Where the scripts of one page meet. */
export const openerSlot = (): Slot => ((globalThis as { [KEY]?: Slot })[KEY] ??= {});
