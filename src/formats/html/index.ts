import { viewerScript } from '../../generated/viewer-script';
import { viewerScriptHash } from '../../generated/viewer-script-hash';
import { textBytes } from '../../mesh-files/text-bytes';
import type { Graph } from '../../model/graph';
import { withDetail } from '../../view/view';
import type { DiagramDocument, ExportOptions } from '../types';
import { documentContent, pageText, type PageShell } from './page';
import { withOpener } from './with-opener';

/** The viewer is the only script that the policy lets run. */
const SELF_CONTAINED: PageShell = {
  policy: `script-src '${viewerScriptHash}'`,
  tail: `<script type="module">${viewerScript}</script>`,
};

export function writeDocument(document: DiagramDocument, { theme, detail }: ExportOptions): Uint8Array {
  const diagrams = document.diagrams.map((diagram) => ({
    ...diagram,
    graph: withDetail(diagram.graph, detail),
  }));
  const shell = diagrams.some(({ graph }) => graph.closed) ? withOpener(SELF_CONTAINED) : SELF_CONTAINED;
  return textBytes(pageText(documentContent({ ...document, diagrams }, theme), shell));
}

export const write = (graph: Graph, options: ExportOptions): Uint8Array =>
  writeDocument({ name: graph.name, diagrams: [{ index: 0, graph, errors: [] }] }, options);
