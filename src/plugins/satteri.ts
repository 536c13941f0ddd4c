// Sätteri is the markdown processor of Astro 7. Its tree lives in Rust, and a plugin is a set of visitors.
import { fileURLToPath } from 'node:url';
import type { Tag } from '../formats/html/markup';
import type { HostFence } from './embedder';
import type { Page } from './places';
import { fenceOf, headingOf, type Code } from './remark';

interface Context {
  source: string;
  fileURL?: URL;
  replaceNode(node: Code, replacement: object): void;
}

const toMdast = (tag: Tag | string): object =>
  typeof tag === 'string'
    ? { type: 'text', value: tag }
    : {
        type: 'merfolkDiagram',
        data: { hName: tag.name, hProperties: tag.attributes },
        children: (tag.children ?? []).map(toMdast),
      };

/**
 * `embed` gives what takes a fence's place, if anything does. It gets one fence at a time, so a failed build names the
 * errors of a page's first broken diagram only.
 */
export function satteriPlugin(embed: (fence: HostFence, page: Page) => Tag | undefined): object {
  const headings = new WeakMap<Context, string>();
  return {
    name: 'merfolk-3d',
    options: { position: true },
    heading: (node: Code, context: Context) => void headings.set(context, headingOf(node)),
    code(node: Code, context: Context): void {
      const { source: text, fileURL } = context;
      const tag = embed(fenceOf(node, headings.get(context)), {
        text,
        path: fileURL && fileURLToPath(fileURL),
      });
      if (tag) context.replaceNode(node, toMdast(tag));
    },
  };
}
