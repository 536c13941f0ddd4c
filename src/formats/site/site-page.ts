import type { Token } from 'markdown-it';
import { readFrontMatter } from '../../../grammar/front-matter';
import { cleanText } from '../../compiler/source';
import { plainText } from '../../document/markdown/parser';
import type { Node } from '../../model/node';
import type { ThemeName } from '../../model/palette';
import { escapeHtml } from '../../text/escape';
import { once, remembered } from '../../text/memoize';
import { contentAround, type PageContent } from '../html/page';
import { renderProse } from '../html/prose';
import { drawnDiagrams } from '../html/shared-nodes';
import type { DiagramDocument, DocumentDiagram } from '../types';
import type { Mend } from './links';
import { siteMarkdown } from './site-markdown';

export interface Section {
  /** Of its heading; 0 for the text above the first. */
  level: number;
  id: string;
  heading: string;
  text: string;
}

export interface SitePage {
  address: string;
  title: string;
  sections: Section[];
  /** Those that it draws, in its order. */
  diagrams: DocumentDiagram[];
  /** The pictures take most of the time, so they are drawn when first asked for. */
  content(): PageContent;
}

/** What each node's `link` said, since a page is mended again when other pages come or go. */
const writtenLinks = new WeakMap<Node, string>();

function mendNodeLinks({ diagrams }: DiagramDocument, mend: Mend): void {
  for (const { graph, lineStart } of diagrams) {
    // A closed view has each node twice, and a dead link gets one warning.
    const mended = remembered((written: string) => mend(written, lineStart));
    for (const node of [...graph.nodes.values(), ...(graph.closed?.whole.nodes.values() ?? [])]) {
      const written = writtenLinks.get(node) ?? node.metadata.link;
      if (typeof written !== 'string') continue;
      writtenLinks.set(node, written);
      node.metadata.link = mended(written);
    }
  }
}

/** A README's heading is often followed by badges. */
const withoutImages = ({ children }: Token): string =>
  plainText({ children: (children ?? []).filter(({ type }) => type !== 'image') });

function sectionsIn(tokens: readonly Token[]): Section[] {
  const sections: Section[] = [{ level: 0, id: '', heading: '', text: '' }];
  tokens.forEach((token, at) => {
    if (token.type !== 'inline') return;
    const { type, tag } = tokens[at - 1];
    const id = String(tokens[at - 1].attrGet('id') ?? '');
    if (type === 'heading_open')
      sections.push({
        level: Number(tag[1]),
        id,
        heading: withoutImages(token) || plainText(token),
        text: '',
      });
    else sections[sections.length - 1].text += `${plainText(token)} `;
  });
  return sections;
}

/** `name` is its title if it has none of its own. */
export function sitePage(
  document: DiagramDocument,
  { address, name }: { address: string; name: string },
  mend: Mend,
  theme?: ThemeName,
): SitePage {
  mendNodeLinks(document, mend);
  const prose = renderProse(document, siteMarkdown(mend, document.isMdx));
  const sections = sectionsIn(prose.tokens);
  const written =
    readFrontMatter(cleanText(document.markdown ?? '')).title ??
    sections.find(({ level }) => level === 1)?.heading;
  const title = written || (document.markdown === undefined && document.diagrams.at(0)?.title) || name;
  if (!prose.pieces.some((piece) => typeof piece === 'string' && /<h1\b/.test(piece)))
    prose.pieces.unshift(`<h1>${escapeHtml(title)}</h1>\n`);
  const { pieces } = prose;
  const content = once(() => contentAround({ title, pieces }, document, theme));
  return { address, title, sections, diagrams: drawnDiagrams(document), content };
}
