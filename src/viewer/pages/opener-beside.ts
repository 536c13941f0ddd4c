import { openerSlot } from '../opener-slot';

/** A browser loads no module from disk, and Trusted Types allow no script element. */
function run(src: string): Promise<unknown> {
  if (!src.startsWith('file:')) return import(/* @vite-ignore */ src);
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
  );
}

/** Call it while the viewer's script first runs. The opener is then fetched from the same folder, when it is needed. */
export function findOpenerBeside(): void {
  const script = document.currentScript ?? document.querySelector('script[src$="/viewer.js"]');
  const src = (script as HTMLScriptElement | null)?.src;
  if (src) openerSlot().load ??= () => run(new URL('opener.js', src).href);
}
