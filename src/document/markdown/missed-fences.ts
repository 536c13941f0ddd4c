import type { Token } from 'markdown-it';
import { quote } from '../../../grammar/diagnostic';
import { Locator } from '../../../grammar/locator';
import { nearest } from '../../../grammar/nearest';
import { FENCE_LANGUAGES } from '../languages';
import { readFenceInfo } from './fence-info';

/** A line that looks like the opening of a diagram's fence, but is none. */
export interface MissedFence {
  /** From 1. */
  line: number;
  /** Ends the sentence "The fence …". */
  reason: string;
  /** It is shown in a longer fence, as a page about diagrams does on purpose. */
  isExample?: boolean;
}

const OPENING = /^(?:[ \t>*+:-]|\d{1,9}[.)]){0,80}?(?:`{3,9}|~{3,9}|:{3,9})([^`\n]{0,200})$/gm;

/** How pages that load Mermaid's own script, and Hugo's themes, hold a diagram. */
const OTHER_HOLDER = /^[ \t]{0,80}(?:<(?:pre|div) class=["']?mermaid\b|\{\{[<%] ?mermaid\b)/gm;
const MERMAID_START =
  /^\s*(?:(?:flowchart|graph) +(?:T[BD]|BT|LR|RL)|(?:sequence|class|state|er)Diagram(?:-v2)?);?[ \t]*\n/;

function heldOtherwise({ type, content, map }: Token): MissedFence[] {
  if (type !== 'html_block' && type !== 'inline') return [];
  let locator: Locator | undefined;
  return Array.from(content.matchAll(OTHER_HOLDER), ({ index }) => ({
    line: (map as number[])[0] + (locator ??= new Locator(content)).span(index, index).line,
    reason: 'is written as HTML or as a shortcode. Open it with ```mermaid',
  }));
}

function whyNoFence({ type, content }: Token): string {
  if (type === 'mdx_comment' || (type === 'html_block' && content.trimStart().startsWith('<!--')))
    return 'is inside a comment';
  if (type === 'html_block') return 'is inside HTML. Put a blank line before it';
  if (type === 'code_block') return 'is inside indented code';
  return type === 'fence'
    ? 'is inside another fence'
    : 'is part of the text above it. Put a blank line before it';
}

/** A fence with marks that `opening` lacks, and that was closed, did not swallow that line by a slip. */
const isQuoting = ({ type, markup, content, map }: Token, opening: string): boolean =>
  type === 'fence' && !opening.includes(markup) && !!map && map[1] - map[0] > content.split('\n').length;

function slipIn(language: string, content: string): string | undefined {
  if (language === '')
    return MERMAID_START.test(content) ? 'names no language, but holds Mermaid' : undefined;
  const [meant] = nearest(language, FENCE_LANGUAGES).concat(
    FENCE_LANGUAGES.filter((known) => language.startsWith(known)),
    language === 'mmd' ? 'mermaid' : [],
  );
  return meant && `has the language ${quote(language)}, not ${quote(meant)}`;
}

/** `tokens` are the blocks of `text`. */
export function missedFences(text: string, tokens: readonly Token[]): MissedFence[] {
  const leaves = tokens.filter(({ nesting, map }) => nesting === 0 && map);
  const missed: MissedFence[] = [];
  let [line, offset, at] = [0, 0, 0];
  for (const { 0: whole, 1: info, index } of text.matchAll(OPENING)) {
    for (; offset < index; line++) offset = text.indexOf('\n', offset) + 1 || Infinity;
    while (at < leaves.length && (leaves[at].map as number[])[1] <= line) at++;
    const leaf = leaves.at(at);
    const { language } = readFenceInfo(info);
    const isOurs = FENCE_LANGUAGES.includes(language);
    let reason: string | undefined;
    if (leaf?.type === 'fence' && leaf.map?.[0] === line)
      reason = isOurs ? undefined : slipIn(language, leaf.content);
    else if (!isOurs || (leaf?.type === 'inline' && whole.includes(':::') && isBeforeFence(leaves, at)))
      continue;
    else reason = leaf ? whyNoFence(leaf) : 'is nested too deep';
    const isExample = (leaf && isQuoting(leaf, whole)) || undefined;
    if (reason) missed.push({ line: line + 1, reason, isExample });
  }
  return [...missed, ...leaves.flatMap(heldOtherwise)].sort((a, b) => a.line - b.line);
}

const isBeforeFence = (leaves: readonly Token[], at: number): boolean => leaves.at(at + 1)?.type === 'fence';
