// Types alone. Apart from the viewer's, so that neither a project without React nor one that has declared the element itself meets them.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { MerfolkDiagramElement, MerfolkPickEvent } from './viewer';

/** The props of `<merfolk-diagram>`. A graph that is no string, `camera`, `linksOf` and the listener need React 19. */
export interface MerfolkDiagramProps
  extends
    DetailedHTMLProps<HTMLAttributes<MerfolkDiagramElement>, MerfolkDiagramElement>,
    Partial<Pick<MerfolkDiagramElement, 'graph' | 'source' | 'camera' | 'linksOf'>> {
  src?: string;
  diagram?: string | number;
  theme?: 'auto' | 'dark' | 'light';
  height?: string | number;
  flow?: string;
  node?: string;
  history?: '';
  'onmerfolk-pick'?: (event: MerfolkPickEvent) => void;
}

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its elements in one.
  namespace JSX {
    interface IntrinsicElements {
      'merfolk-diagram': MerfolkDiagramProps;
    }
  }
}
