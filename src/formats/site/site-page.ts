import type { Node } from '../../model/node';
import type { ThemeName } from '../../model/palette';
import { escapeHtml } from '../../text/escape';
import { once, remembered } from '../../text/memoize';
import { contentAround, type PageContent } from '../html/page';
import { renderProse } from '../html/prose';
import { drawnDiagrams } from '../html/shared-nodes';
import type { DiagramDocument, DocumentDiagram } from '../types';
import { folderOf, nameOf } from './addresses';
import { siteMarkdown } from './prose';
import type { ProseHost } from './prose/host';
import { anchorsIn, sectionsIn, type Section } from './sections';
import { readSummary, SUMMARY, type SummaryEntry } from './summary';

export interface SitePage {
  address: string;
  title: string;
  /** The folder that it stands for, if it is a folder's index or its list of pages. */
  folder?: string;
  lang?: string;
  /** What it lists, if it is a table of contents. */
  summary?: SummaryEntry[];
  sections: Section[];
  anchors: ReadonlySet<string>;
  /** Those that it draws, in its order. */
  diagrams: DocumentDiagram[];
  /** The pictures take most of the time, so they are drawn when first asked for. */
  content(): PageContent;
}

/** What each node's `link` said, since a page is mended again when other pages come or go. */
const writtenLinks = new WeakMap<Node, string>();

function mendNodeLinks({ diagrams }: DiagramDocument, host: ProseHost): void {
  for (const { graph, lineStart } of diagrams) {
    // A closed view has each node twice, and a dead link gets one warning.
    const mended = remembered((written: string) => host.mend(written, lineStart));
    for (const node of [...graph.nodes.values(), ...(graph.closed?.whole.nodes.values() ?? [])]) {
      const written = writtenLinks.get(node) ?? node.metadata.link;
      if (typeof written !== 'string') continue;
      writtenLinks.set(node, written);
      node.metadata.link = mended(written);
    }
  }
}

/** `name` is its title if it has none of its own. */
export function sitePage(
  document: DiagramDocument,
  { address, name }: { address: string; name: string },
  host: ProseHost,
  theme?: ThemeName,
): SitePage {
  mendNodeLinks(document, host);
  let summary: SummaryEntry[] | undefined;
  const { pieces, lang, matter } = renderProse(document, (parser) => {
    parser.use(siteMarkdown(host, document.isMdx));
    if (nameOf(address) === SUMMARY) parser.use(readSummary(host, (entries) => (summary = entries)));
  });
  if (matter.fault) host.note(`The front matter is no YAML, so it was read line by line. ${matter.fault}`, 1);
  const html = pieces.filter((piece) => typeof piece === 'string').join('');
  const sections = sectionsIn(html);
  const top = sections.find(({ level }) => level === 1);
  const written = matter.fields.get('title') || top?.heading;
  const title = written || (document.markdown === undefined && document.diagrams.at(0)?.title) || name;
  if (!top) pieces.unshift(`<h1>${escapeHtml(title)}</h1>\n`);
  return {
    address,
    title,
    folder: nameOf(address) === 'index.html' ? folderOf(address) : undefined,
    lang,
    summary,
    sections,
    anchors: new Set(anchorsIn(html)),
    diagrams: drawnDiagrams(document),
    content: once(() => contentAround({ title, lang, pieces }, document, theme)),
  };
}
