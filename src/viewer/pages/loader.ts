// All that a site's every page gets: it fetches the viewer when the first diagram nears the window.

import { openerSlot } from '../opener-slot';

const TAG = 'merfolk-diagram';

/** Bundlers copy a file that is named this way as it is, and do not preload it. */
function loadViewer(): Promise<unknown> {
  openerSlot().load = () =>
    import(/* @vite-ignore */ /* webpackIgnore: true */ new URL('./opener.js', import.meta.url).href);
  return import(/* @vite-ignore */ /* webpackIgnore: true */ new URL('./viewer.js', import.meta.url).href);
}

function waitForDiagram(): void {
  const diagrams = document.getElementsByTagName(TAG);
  const nearby = new IntersectionObserver(
    (entries) => {
      // An address that names a place in a diagram is the viewer's to scroll to.
      const isAddressed = /[#&](?:node|flow|from|trace|change|open|view|diagram)=/.test(location.hash);
      if (!isAddressed && !entries.some((entry) => entry.isIntersecting)) return;
      nearby.disconnect();
      changes.disconnect();
      if (!customElements.get(TAG)) void loadViewer();
    },
    { rootMargin: '400px' },
  );
  const observeAll = (): void => {
    for (const diagram of diagrams) nearby.observe(diagram);
  };
  // A client-side router brings diagrams without a page load.
  const changes = new MutationObserver(observeAll);
  changes.observe(document, { childList: true, subtree: true });
  observeAll();
}

if (typeof document !== 'undefined') waitForDiagram();
