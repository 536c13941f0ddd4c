import { JSDOM } from 'jsdom';

/** Mermaid itself, which needs a DOM even to parse. */
export async function loadMermaid() {
  const { window } = new JSDOM('');
  Object.assign(globalThis, { window, document: window.document });
  const { default: mermaid } = await import('mermaid');
  mermaid.initialize({ startOnLoad: false });
  return mermaid;
}

/** The nodes and links that Mermaid would draw. Rejects if Mermaid cannot read the text. */
export async function readWithMermaid(mermaid: Awaited<ReturnType<typeof loadMermaid>>, text: string) {
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  return (db as unknown as { getData(): MermaidData }).getData();
}

interface MermaidData {
  nodes: { id: string; label: string; parentId?: string; isGroup: boolean; cssStyles?: string[] }[];
  edges: {
    start: string;
    end: string;
    label: string;
    pattern: string;
    minlen: number;
    arrowTypeStart: string;
    arrowTypeEnd: string;
    style: string[];
  }[];
}
