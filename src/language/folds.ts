import type { DiagramText } from './diagram-text';
import type { Document } from './document';

/** Lines of the document, from 1. The first stays in sight. */
export interface Fold {
  line: number;
  endLine: number;
}

/** A line and the deeper ones under it: a block of properties, a subgraph, a loop. */
function byIndent(lines: string[]): Fold[] {
  const folds: Fold[] = [];
  const open: { line: number; indent: number }[] = [];
  let endLine = 0;
  [...lines, 'end'].forEach((text, at) => {
    const indent = text.search(/\S/);
    if (indent < 0) return;
    for (let top; (top = open.at(-1)) && top.indent >= indent; open.pop())
      folds.push({ line: top.line, endLine });
    open.push({ line: (endLine = at + 1), indent });
  });
  return folds;
}

/** A comment after a blank line is a heading, of all up to the next blank line. */
function byHeading(lines: string[]): Fold[] {
  const folds: Fold[] = [];
  let open: Fold | undefined;
  lines.forEach((text, at) => {
    if (text.trim() === '') open = undefined;
    else if (open) open.endLine = at + 1;
    else if (/^(?:%%|\/\/)/.test(text) && !lines[at - 1]?.trim())
      folds.push((open = { line: at + 1, endLine: at + 1 }));
  });
  return folds;
}

/** However it is indented, and behind `%%` too. The closing brace stays in sight. */
const ofScenarios = ({ mentions, lines }: DiagramText): Fold[] =>
  mentions.names.flatMap(({ steps, declaration }) =>
    steps && declaration
      ? { line: lines.lineAt(declaration.start), endLine: lines.lineAt(declaration.end) - 1 }
      : [],
  );

function foldsOf(diagram: DiagramText): Fold[] {
  const { text, block, isFenced, lastLine } = diagram;
  const scenarios = ofScenarios(diagram);
  const taken = new Set(scenarios.map(({ line }) => line));
  const lines = text.split('\n');
  const others = [...byIndent(lines), ...byHeading(lines)].filter(({ line }) => !taken.has(line));
  const inner = [...scenarios, ...others].map(({ line, endLine }) => ({
    line: line + block.lineStart,
    endLine: endLine + block.lineStart,
  }));
  return isFenced ? [{ line: block.lineStart, endLine: lastLine }, ...inner] : inner;
}

export const folds = ({ diagrams }: Document): Fold[] =>
  diagrams
    .filter(({ isPastLimit }) => !isPastLimit)
    .flatMap(foldsOf)
    .filter(({ line, endLine }) => endLine > line)
    .sort((a, b) => a.line - b.line);
