import { openerScript } from '../../generated/opener-script';
import { openerScriptHash } from '../../generated/opener-script-hash';
import { viewerScript } from '../../generated/viewer-script';
import { viewerScriptHash } from '../../generated/viewer-script-hash';
import { textBytes } from '../../mesh-files/text-bytes';
import type { Graph } from '../../model/graph';
import { withDetail } from '../../view/view';
import type { DiagramDocument, ExportOptions } from '../types';
import { documentContent, pageText, type PageShell } from './page';

/** The viewer is the only script that the policy lets run. */
const SELF_CONTAINED: PageShell = {
  policy: `script-src '${viewerScriptHash}'`,
  tail: `<script type="module">${viewerScript}</script>`,
};

/** For a page with closed containers, which need the layouts to open. */
const WITH_OPENER: PageShell = {
  policy: `${SELF_CONTAINED.policy} '${openerScriptHash}'`,
  tail: `<script type="module">${openerScript}</script>\n${SELF_CONTAINED.tail}`,
};

export function writeDocument(document: DiagramDocument, { theme, detail }: ExportOptions): Uint8Array {
  const diagrams = document.diagrams.map((diagram) => ({
    ...diagram,
    graph: withDetail(diagram.graph, detail),
  }));
  const shell = diagrams.some(({ graph }) => graph.closed) ? WITH_OPENER : SELF_CONTAINED;
  return textBytes(pageText(documentContent({ ...document, diagrams }, theme), shell));
}

export const write = (graph: Graph, options: ExportOptions): Uint8Array =>
  writeDocument({ name: graph.name, diagrams: [{ index: 0, graph, errors: [] }] }, options);
