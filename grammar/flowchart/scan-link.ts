import { findStop, matchAt, skipString, type Scanned } from '../common/scan';

export type Stroke = 'normal' | 'thick' | 'dotted' | 'invisible';

export interface LinkForm {
  stroke: Stroke;
  /** `<`, `x`, `o` or nothing. */
  startHead: string;
  /** `>`, `x`, `o` or nothing. */
  endHead: string;
  /** How many levels it spans. */
  length: number;
  text?: string;
  /** The arrow as written, if an editor has turned it into a dash or a sign. */
  typographic?: string;
}

/** The source of a pattern for what editors make of `-->`. */
export const TYPOGRAPHIC_ARROW = '-?[–—]{1,2}-?>|[→⟶]';
/** The source of a pattern for how a link starts, heads of `x` and `o` aside. */
export const LINK_START = `<?(?:--|==|-\\.|\\.->|~~~|${TYPOGRAPHIC_ARROW})`;

interface LineKind {
  stroke: Stroke;
  /** A whole link after its first head. The group is one character longer for each further level. */
  line: RegExp;
  /** What opens a link with text in its middle, and what stops that text. */
  around?: { open: string; stop: RegExp };
}

const LINES: readonly LineKind[] = [
  { stroke: 'normal', line: /-(-+)[-xo>]/y, around: { open: '--', stop: /--|[–—]>/g } },
  { stroke: 'thick', line: /=(=+)[=xo>]/y, around: { open: '==', stop: /==/g } },
  { stroke: 'dotted', line: /-?(\.+)-[xo>]?/y, around: { open: '-.', stop: /-\.|(?<!\.)\.+-/g } },
  { stroke: 'invisible', line: /~~(~+)/y },
];

const TYPOGRAPHIC = new RegExp(`(?:[–—]([^–—→⟶\\n]+?))??(${TYPOGRAPHIC_ARROW})`, 'y');
const LONGEST = 10;

function scanLine({ stroke, line }: LineKind, text: string, at: number): Scanned<LinkForm> | undefined {
  const match = matchAt(line, text, at);
  if (!match) return undefined;
  const end = at + match[0].length;
  const endHead = 'xo>'.includes(text[end - 1]) ? text[end - 1] : '';
  return { end, value: { stroke, startHead: '', endHead, length: Math.min(match[1].length, LONGEST) } };
}

function scanTypographic(text: string, at: number): Scanned<LinkForm> | undefined {
  const match = matchAt(TYPOGRAPHIC, text, at);
  if (!match) return undefined;
  const value: LinkForm = {
    stroke: 'normal',
    startHead: '',
    endHead: '>',
    length: 1,
    text: match[1],
    typographic: match[2],
  };
  return { end: at + match[0].length, value };
}

function scanAroundText(kind: LineKind, text: string, at: number): Scanned<LinkForm> | undefined {
  if (!kind.around || !text.startsWith(kind.around.open, at)) return undefined;
  const start = at + kind.around.open.length;
  const stop = findStop(kind.around.stop, text, skipString(text, start));
  const link = scanLine(kind, text, stop) ?? scanTypographic(text, stop);
  if (link) link.value.text = text.slice(start, stop);
  return link;
}

export function scanLink(text: string, at: number): Scanned<LinkForm> | undefined {
  const startHead = '<xo'.includes(text[at]) ? text[at] : '';
  const start = at + startHead.length;
  let link = scanTypographic(text, start);
  for (const kind of LINES) link ??= scanLine(kind, text, start) ?? scanAroundText(kind, text, start);
  if (link) link.value.startHead = startHead;
  return link;
}
