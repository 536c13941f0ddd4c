import { viewerScript } from '../../generated/viewer-script';
import { viewerScriptHash } from '../../generated/viewer-script-hash';
import type { Graph } from '../../model/graph';
import { textBytes } from '../text-bytes';
import type { DiagramDocument, ExportOptions } from '../types';
import { documentContent, pageText, type PageShell } from './page';

/** The viewer is the only script that the policy lets run. */
const SELF_CONTAINED: PageShell = {
  policy: `script-src '${viewerScriptHash}'`,
  tail: `<script type="module">${viewerScript}</script>`,
};

export const writeDocument = (document: DiagramDocument, { theme }: ExportOptions): Uint8Array =>
  textBytes(pageText(documentContent(document, theme), SELF_CONTAINED));

export const write = (graph: Graph, options: ExportOptions): Uint8Array =>
  writeDocument({ name: graph.name, diagrams: [{ index: 0, graph, errors: [] }] }, options);
