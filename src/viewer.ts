import { defineElement } from './viewer/define';
import { MerfolkDiagramElement } from './viewer/element';

export { MerfolkDiagramElement };

declare global {
  interface HTMLElementTagNameMap {
    'merfolk-diagram': MerfolkDiagramElement;
  }
}

defineElement(async (source) => (await import('./viewer/compile')).compile(source));
