// SUMMARY.md, the table of contents of mdBook and GitBook: nested lists of links, in parts that headings and rules start.
import type { MarkdownIt, Token } from 'markdown-it';
import { quote } from '../../../grammar/diagnostic';
import { plainText } from '../../document/markdown/parser';
import type { ProseHost } from './prose/host';

export const SUMMARY = 'SUMMARY.html';

export interface SummaryEntry {
  text: string;
  /** As it was mended for the summary's own page. A title, a draft and a dead link have none. */
  href?: string;
  /** It starts a part: a heading, or with no text a rule. */
  isPart?: boolean;
  members: SummaryEntry[];
}

/** One line's worth of inline tokens. */
interface Line {
  children: Token[];
  number: number;
}

function linesOf({ children, map }: Token): Line[] {
  const lines: Line[] = [{ children: [], number: (map?.[0] ?? 0) + 1 }];
  let isInLink = false;
  for (const token of children ?? []) {
    const last = lines[lines.length - 1];
    if (token.tag === 'a') isInLink = token.nesting === 1;
    if (token.tag === 'br' && !isInLink) lines.push({ children: [], number: last.number + 1 });
    else last.children.push(token);
  }
  return lines;
}

/** The link that a line starts with, perhaps in bold or after an emoji. */
function leadingLink({ children }: Line): SummaryEntry | undefined {
  const open = children.findIndex(({ type }) => type === 'link_open');
  if (open < 0 || /[\p{L}\p{N}]/u.test(plainText({ children: children.slice(0, open) }))) return undefined;
  const close = children.findIndex(({ type }) => type === 'link_close');
  const href = String(children[open].attrGet('href') ?? '') || undefined;
  return { text: plainText({ children: children.slice(0, close) }), href, members: [] };
}

/** Nothing for a file that is mostly prose: many a SUMMARY.md is a report, and stays an ordinary page. */
function entriesIn(tokens: readonly Token[], host: ProseHost): SummaryEntry[] | undefined {
  const top: SummaryEntry[] = [];
  const openItems: SummaryEntry[] = [];
  const unlinked: { entry: SummaryEntry; line: number }[] = [];
  let links = 0;
  const title = tokens.findIndex(({ type }) => type === 'heading_open');
  const read = (line: Line): SummaryEntry => {
    const entry = leadingLink(line);
    if (entry) links++;
    else unlinked.push({ entry: { text: plainText(line), members: [] }, line: line.number });
    return entry ?? unlinked[unlinked.length - 1].entry;
  };
  tokens.forEach(({ type, level, tag }, at) => {
    if (type === 'list_item_open') {
      const hasText = tokens[at + 1].type === 'paragraph_open';
      const entry = hasText ? read(linesOf(tokens[at + 2])[0]) : { text: '', members: [] };
      (openItems.at(-1)?.members ?? top).push(entry);
      openItems.push(entry);
    } else if (type === 'list_item_close') openItems.pop();
    else if (level > 0) return;
    else if (type === 'hr') top.push({ text: '', isPart: true, members: [] });
    else if (type === 'heading_open' && !(at === title && tag === 'h1' && top.length === 0))
      top.push({ text: plainText(tokens[at + 1]), isPart: true, members: [] });
    else if (type === 'paragraph_open')
      for (const line of linesOf(tokens[at + 1])) {
        const entry = read(line);
        if (leadingLink(line)) top.push(entry);
      }
  });
  const prose = unlinked.filter(({ entry }) => entry.members.length === 0);
  if (links <= prose.length) return undefined;
  for (const { entry, line } of unlinked)
    if (/^\[.*\]\(.* .*\)$/.test(entry.text))
      host.note(`${quote(entry.text)} is no link. Write each space in its path as %20`, line);
  return top;
}

/** A markdown-it plugin, to follow the one that mends links. */
export const readSummary =
  (host: ProseHost, take: (entries?: SummaryEntry[]) => void) =>
  ({ core }: MarkdownIt): void =>
    core.ruler.push('summary', ({ tokens }) => take(entriesIn(tokens, host)));
