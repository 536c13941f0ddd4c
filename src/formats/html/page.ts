import type { ThemeName } from '../../model/palette';
import { ownShade } from '../../scene/theme';
import { escapeHtml } from '../../text/escape';
import type { DiagramDocument, DocumentDiagram } from '../types';
import { figureTag, fixedShade, type Shade } from './diagram-tag';
import { errorTag } from './error-tag';
import { languageAttributes } from './language-tag';
import { tagHtml } from './markup';
import { renderProse, type Prose } from './prose';
import { sharedNodesTag } from './shared-nodes';
import { STYLE } from './style';

export interface PageContent {
  title: string;
  lang?: string;
  shade?: Shade;
  /** HTML in pieces, as the whole may be longer than the longest string. */
  main: string[];
}

/** How a page gets its scripts. */
export interface PageShell {
  /** Added to a content security policy that lets nothing be fetched. */
  policy: string;
  /** In place of the page's own styles: the tag that brings others, and the policy for styles and images. */
  styles?: { tag: string; policy: string };
  /** The policy for a `base` element. Without it there may be none. */
  base?: string;
  /** HTML for the start of the body. */
  lead?: string;
  /** HTML for the end of the body. */
  tail: string;
}

/** For a page that stands alone. */
export function documentContent(document: DiagramDocument, theme?: ThemeName): PageContent {
  const content = contentAround(renderProse(document), document, theme);
  return { ...content, main: [...content.main, sharedNodesTag(document)] };
}

export function contentAround(prose: Prose, document: DiagramDocument, theme?: ThemeName): PageContent {
  const { name, diagrams } = document;
  const byLine = new Map(diagrams.map((diagram) => [diagram.lineStart, diagram]));
  const isBare =
    diagrams.length === 1 && prose.pieces.every((piece) => typeof piece !== 'string' || piece === '');
  const html = ({ graph, failure, options }: DocumentDiagram, heading?: string): string => {
    if (failure) return `${tagHtml(errorTag(failure))}\n`;
    const shade = fixedShade(graph, options?.theme ?? theme);
    return `${tagHtml(figureTag(graph, { ...options, shade, history: true, isBare, heading }))}\n`;
  };
  const unplaced = new Set(diagrams);
  const main = prose.pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const diagram = byLine.get(piece.line) as DocumentDiagram;
    unplaced.delete(diagram);
    return html(diagram, piece.heading);
  });
  const [first] = diagrams;
  // A fence's theme is its diagram's alone, unless that is all of the page.
  const own = first?.options?.theme;
  const pageTheme = own && isBare ? own : (theme ?? (own && 'auto'));
  return {
    title: prose.title || (diagrams.length === 1 && first.title) || name,
    lang: prose.lang,
    shade:
      first && (fixedShade(first.graph, pageTheme) ?? (isBare ? ownShade(first.graph.visual) : undefined)),
    main: main.concat(Array.from(unplaced, (diagram) => html(diagram, prose.title))),
  };
}

const OWN_STYLES = { tag: `<style>${STYLE}</style>`, policy: "img-src data:; style-src 'unsafe-inline'" };

export function* pageText(
  { title, lang, shade, main }: PageContent,
  { policy, styles = OWN_STYLES, base = "'none'", lead = '', tail }: PageShell,
): Generator<string> {
  yield `<!doctype html>
<html${lang ? languageAttributes(lang) : ''}${shade ? ` data-theme="${shade}"` : ''}>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${styles.policy}; base-uri ${base}; form-action 'none'; ${policy}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
${styles.tag}
</head>
<body>
${lead}<main>
`;
  yield* main;
  yield `</main>\n${tail}\n</body>\n</html>\n`;
}
