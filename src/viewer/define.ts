import { MerfolkDiagramElement } from './element';
import type { Compiler } from './input';

const TAG = 'merfolk-diagram';

/** Does nothing on a server. If another copy got there first, that one is given the compiler. */
export function defineElement(compiler?: Compiler): void {
  if (typeof customElements === 'undefined') return;
  const defined = customElements.get(TAG) as typeof MerfolkDiagramElement | undefined;
  (defined ?? MerfolkDiagramElement).compiler ??= compiler;
  if (!defined) customElements.define(TAG, MerfolkDiagramElement);
}
