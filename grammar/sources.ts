// Other tools' files that a diagram is made from, and how each is told from its text.
import type { Diagram } from './ast';
import { matchAt } from './common/scan';
import type { LimitMeter } from './limits';

export const SOURCES = ['dot', 'compose', 'kubernetes'] as const;
export type SourceName = (typeof SOURCES)[number];

/** The file that is being read, and the way to those that it names. */
export interface SourceFiles {
  /** What diagnostics call it, if it has a name. */
  name?: string;
  /** The file that `path` names in the file called `from`. It throws an error that says why it cannot. */
  read?: (path: string, from: string | undefined) => { name: string; text: string };
}

/** A span in another file has that file's name. It throws only past a limit. */
export type SourceReader = (text: string, meter: LimitMeter, files: SourceFiles) => Diagram;

const DOT_TRIVIA = /\s+|(?:\/\/|#).*|\/\*[^]*?\*\//y;
const DOT_HEADER =
  /(?:strict\s+)?(?:di)?graph(?:[ \t]+[\w.\u0080-\uffff-]+|[ \t]*"(?:[^"\\\n]|\\.){0,999}"|[ \t]*<[^<>\n]*>)?/iy;
/** A node of Merfolk whose id is `graph`: `graph{Component: Graph}`, `graph{{Store: Graph}}`, `graph<Hook> {a: b}`. */
const MERFOLK_NODE =
  /(?:di)?graph(?:(?:\{|[ \t]+\{(?=[ \t]*\w+:[ \t]))(?:(?!--|->)[^\n{};=[]){1,9999}\}|[ \t]*\{\{[^\n{}]*\}\}|[ \t]*<[^<>\n]*>\s*\{[\s"]*[\w-]+"?:[ \t])/iy;
/** It may be either. In DOT only another graph can follow it. */
const ONE_LINE = /(?:di)?graph[ \t]*\{[^\n{}"<]*\};?/iy;
const GRAPH_OR_END = /(?:strict|(?:di)?graph)\b(?![ \t]*[-=.])|$/iy;

/** Past blanks and DOT's comments. */
export function skipDotTrivia(text: string, from: number): number {
  for (let match; (match = matchAt(DOT_TRIVIA, text, from));) from += match[0].length;
  return from;
}

/** Mermaid's `graph TD` has no brace after it. */
export function isDot(text: string): boolean {
  const start = skipDotTrivia(text, 0);
  const header = matchAt(DOT_HEADER, text, start);
  if (!header || matchAt(MERFOLK_NODE, text, start)) return false;
  const line = matchAt(ONE_LINE, text, start);
  if (line) return !!matchAt(GRAPH_OR_END, text, skipDotTrivia(text, start + line[0].length));
  return text[skipDotTrivia(text, start + header[0].length)] === '{';
}

export const isCompose = (text: string): boolean =>
  /^["']?(?:services|include)["']?:[ \t]*(?:[#&{[].*)?$/m.test(text) && !isKubernetes(text);

export const isKubernetes = (text: string): boolean => /^apiVersion:/m.test(text) && /^kind:/m.test(text);
