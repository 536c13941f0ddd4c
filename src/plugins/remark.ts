import type { Tag } from '../formats/html/markup';
import { Embedder, type Host, type HostFence } from './embedder';
import type { MerfolkOptions } from './options';
import { placeOf } from './problems';

/** What the plugin needs of an mdast node, so that its types ask for no other package. */
interface MarkdownNode {
  type: string;
  position?: { start: { line: number } };
}

export interface Code extends MarkdownNode {
  lang?: string | null;
  meta?: string | null;
  value?: string;
  children?: Code[];
}

/** What it needs of a vfile. */
interface MarkdownFile {
  path?: string;
  toString(): string;
  message(reason: string, place: { line: number; column: number }, origin: string): unknown;
}

export type Transformer = (tree: MarkdownNode, file: MarkdownFile) => undefined;

const textOf = ({ type, value, children = [] }: Code): string =>
  type === 'text' || type === 'inlineCode' ? (value ?? '') : children.map(textOf).join('');

const toHast = (tag: Tag | string): object =>
  typeof tag === 'string'
    ? { type: 'text', value: tag }
    : {
        type: 'element',
        tagName: tag.name,
        properties: tag.attributes,
        children: (tag.children ?? []).map(toHast),
      };

export const headingOf = (node: Code): string =>
  textOf(node)
    .replace(/\{#[^{}]*\}$/, '')
    .trim();

export const fenceOf = ({ lang, meta, value = '', position }: Code, heading?: string): HostFence => ({
  info: lang ? `${lang} ${meta ?? ''}` : '',
  content: value,
  line: position?.start.line ?? 1,
  heading,
});

function fencesIn(tree: Code): (HostFence & { node: Code })[] {
  const fences = [];
  let heading: string | undefined;
  for (const stack = [tree]; stack.length > 0;) {
    const node = stack.pop() as Code;
    const { type, children = [] } = node;
    if (type === 'heading') heading = headingOf(node);
    if (type === 'code') fences.push({ ...fenceOf(node, heading), node });
    for (const child of children.toReversed()) stack.push(child);
  }
  return fences;
}

/** MDX fails on raw HTML, but every pipeline knows `hName`. */
function becomeElement(node: Code, { name, attributes, children = [] }: Tag): void {
  delete node.lang;
  delete node.meta;
  delete node.value;
  const data = { hName: name, hProperties: attributes, hChildren: children.map(toHast) };
  Object.assign(node, { type: 'merfolkDiagram', children: [], data });
}

/** Without a host, warnings become the file's messages. */
export function remarkTransformer(embedder: Embedder, host?: Host): Transformer {
  return (tree, file) => {
    const fences = fencesIn(tree).filter((fence) => embedder.takes(fence));
    const warn: Host['warn'] = (_text, problem) => {
      const { message, hint, code, via } = problem;
      // A message can only stand in the page, so one about an imported file stands at the import.
      const { line, column } = via ?? problem;
      const reason = `${via ? `${placeOf(problem)}: ` : ''}${message}${hint ? `. ${hint}` : ''}`;
      file.message(reason, { line, column }, `merfolk-3d:${code}`);
    };
    const tags = embedder.embed(fences, { path: file.path, text: String(file) }, host ?? { warn });
    fences.forEach(({ node }, index) => becomeElement(node, tags[index]));
  };
}

/**
 * Compiles each `merfolk` fence of markdown or MDX into a `<merfolk-diagram>`.
 *
 * @example
 * unified().use(remarkParse).use(remarkMerfolk, { height: 600 }).use(remarkRehype).use(rehypeStringify);
 */
export const remarkMerfolk = (options?: MerfolkOptions): Transformer =>
  remarkTransformer(new Embedder(options));
