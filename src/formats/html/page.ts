import { escapeHtml } from '../../model/escape';
import type { ThemeName } from '../../model/palette';
import type { DiagramDocument, DocumentDiagram } from '../types';
import { captionTags, diagramTag, fixedShade, naturalHeight, type Shade } from './diagram-tag';
import { tagHtml } from './markup';
import { renderProse } from './prose';
import { STYLE } from './style';

export interface PageContent {
  title: string;
  shade?: Shade;
  /** HTML in pieces, as the whole may be longer than the longest string. */
  main: string[];
}

/** How a page gets its scripts. */
export interface PageShell {
  /** Added to a content security policy that lets nothing be fetched. */
  policy: string;
  /** HTML for the end of the body. */
  tail: string;
}

export function documentContent(
  { name, markdown, diagrams }: DiagramDocument,
  theme?: ThemeName,
): PageContent {
  const byLine = new Map(diagrams.map((diagram) => [diagram.lineStart, diagram]));
  const prose = renderProse(markdown ?? '', new Set(byLine.keys()));
  const isBare =
    diagrams.length === 1 && prose.pieces.every((piece) => typeof piece !== 'string' || piece === '');
  const html = ({ graph }: DocumentDiagram, heading?: string): string => {
    const attributes = { style: `--height:${naturalHeight(graph)}px` };
    const children = [
      diagramTag(graph, fixedShade(graph, theme)),
      ...(isBare ? [] : captionTags(graph, heading)),
    ];
    return `${tagHtml({ name: 'figure', attributes, children })}\n`;
  };
  const unplaced = new Set(diagrams);
  const main = prose.pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const diagram = byLine.get(piece.line) as DocumentDiagram;
    unplaced.delete(diagram);
    return html(diagram, piece.heading);
  });
  const [first] = diagrams;
  return {
    title: prose.title || (diagrams.length === 1 && first.title) || name,
    shade: first && fixedShade(first.graph, theme),
    main: main.concat(Array.from(unplaced, (diagram) => html(diagram))),
  };
}

export function* pageText(
  { title, shade, main }: PageContent,
  { policy, tail }: PageShell,
): Generator<string> {
  yield `<!doctype html>
<html${shade ? ` data-theme="${shade}"` : ''}>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; ${policy}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<main>
`;
  yield* main;
  yield `</main>\n${tail}\n</body>\n</html>\n`;
}
