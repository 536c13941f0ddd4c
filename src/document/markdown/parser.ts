import MarkdownItParser, { type Env, type MarkdownIt, type Token } from 'markdown-it';
import { languageOfPath } from '../languages';
import { admonition } from './admonitions';
import { mdxComment, mdxIndent, mdxTag, type MdxEnvironment } from './mdx';
import { otherFence } from './other-fences';
import { matterEnd } from './page-matter';

export interface MarkdownDialect {
  /** The file is MDX. Without this, MDX's rules hold only inside components. */
  isMdx?: boolean;
}

export const dialectOf = (fileName = ''): MarkdownDialect => ({ isMdx: languageOfPath(fileName) === 'mdx' });

/** CommonMark, with the blocks in which MDX, MkDocs and wikis hold fences. */
export function createParser(): MarkdownIt {
  // With HTML on, a fence inside a comment is no fence.
  const parser = new MarkdownItParser({ html: true, linkify: true });
  parser.linkify.set({ fuzzyLink: false });
  const { ruler } = parser.block;
  ruler.before('table', 'mdx_indent', mdxIndent);
  for (const [name, rule] of Object.entries({ otherFence, admonition, mdxComment, mdxTag }))
    ruler.before('fence', name, rule, { alt: ['paragraph', 'reference', 'blockquote', 'list'] });
  return parser;
}

/** The arguments of a parse. Front matter becomes empty lines, so that lines keep their numbers. */
export function parseArguments(text: string, { isMdx }: MarkdownDialect): [string, Env] {
  const end = matterEnd(text);
  const environment: MdxEnvironment = { mdxUntil: isMdx ? Infinity : -1 };
  return [text.slice(0, end).replace(/[^\n]/g, '') + text.slice(end), { ...environment }];
}

/** The words of an inline token. */
export const plainText = ({ children }: Pick<Token, 'children'>): string =>
  (children ?? [])
    .map(({ type, content }) =>
      type === 'softbreak' ? ' ' : type === 'html_inline' || type === 'icon_code' ? '' : content,
    )
    .join('')
    .trim();
