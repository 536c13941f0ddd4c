import type { DiagramLink, Picked } from './viewer/address';
import { defineElement } from './viewer/define';
import { MerfolkDiagramElement } from './viewer/element';
import { openerSlot } from './viewer/opener-slot';

export { MerfolkDiagramElement, type DiagramLink };

/** `merfolk-pick`: the id of the node that the reader picked, or the name of the flow path, or neither. */
export type MerfolkPickEvent = CustomEvent<Picked>;

declare global {
  interface GlobalEventHandlersEventMap {
    'merfolk-pick': MerfolkPickEvent;
  }
  interface HTMLElementTagNameMap {
    'merfolk-diagram': MerfolkDiagramElement;
  }
}

openerSlot().load = () => import('./viewer/pages/opener');
defineElement(async (...given) => (await import('./viewer/compile')).compile(...given));
