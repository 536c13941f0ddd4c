import { libraryNow, loadLibrary, type Libraries } from '../generated/on-demand';

/** What a text holds if it may need each library. */
const SIGNS: Record<keyof Libraries, RegExp> = {
  mathjax: /\$\$/,
  images: /data:[\w+-]+\//i,
  // In Compose and Kubernetes, an image or a service's name gives the logo.
  logos: /icon|technology|architecture|\bC4[A-Z]|\b(?:image|services|build)["']?:/,
  symbols: /icon|architecture/,
  'font-awesome': /\bfa[bdklrst]?:|\bfa[67]?-/,
};

/**
 * Loads the icons and the typesetter of formulas, if `text` may need them. Compiling cannot wait, so await this
 * first in a browser. Node needs no such call.
 */
export async function preload(text: string): Promise<void> {
  const names = Object.keys(SIGNS) as (keyof Libraries)[];
  await Promise.all(names.filter((name) => SIGNS[name].test(text) && !libraryNow(name)).map(loadLibrary));
}
