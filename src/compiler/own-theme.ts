// The colours that a Mermaid diagram's config asks for. The author's styles and the user's config win over them.
import type { Paint, ThemeWords, Word } from '../../grammar/ast';
import { Diagnostics, quote, type NoteCode } from '../../grammar/diagnostic';
import { didYouMean } from '../../grammar/nearest';
import { alphaOf, isColor } from '../model/color';
import type { Graph } from '../model/graph';
import type { Node } from '../model/node';
import { CONNECTION_COLORS, NODE_COLORS } from '../model/palette';
import { copyData } from '../model/plain-data';
import type { OwnTheme } from '../model/types';
import { DEFAULT_CONFIG, type Config } from './config';

type Colors = Partial<Record<keyof ThemeWords['colors'], string>>;

const NAMES = ['default', 'base', 'forest', 'neutral', 'dark'];
const NEWER_NAMES = /^(?:neo|redux)(?:-dark)?(?:-color)?$/;

function readShade({ name, isDark }: ThemeWords, notes: Diagnostics<NoteCode>): OwnTheme['shade'] {
  const word = name?.text.toLowerCase() ?? 'null';
  const isKnown = NAMES.includes(word) || NEWER_NAMES.test(word);
  if (name && !isKnown && word !== 'null') {
    const hint = didYouMean(word, NAMES) ?? `Use one of ${NAMES.join(', ')}`;
    notes.report('bad-option', name.span, `${quote(name.text)} is no theme, and is ignored`, hint);
  }
  if (isDark) return 'dark';
  return isKnown ? (word.includes('dark') ? 'dark' : 'light') : undefined;
}

function readColors({ colors }: ThemeWords, notes: Diagnostics<NoteCode>): Colors {
  for (const { text, span } of new Set(Object.values(colors).flat())) {
    if (isColor(text) || /^(?:none|inherit|currentcolor|var\()/i.test(text)) continue;
    const hint = 'Use a CSS colour such as "teal" or "#2196F3"';
    notes.report('bad-option', span, `${quote(text)} is no colour, and is ignored`, hint);
  }
  // Only its hue would be drawn, which for `transparent` is black.
  const shows = ({ text }: Word): boolean => isColor(text) && alphaOf(text) >= 0.5;
  return Object.fromEntries(Object.entries(colors).map(([use, words]) => [use, words.find(shows)?.text]));
}

function paintNode(node: Node, colors: Colors, { visual }: Config): void {
  const { type, shape, metadata } = node;
  const isMark = shape === 'start' || shape === 'stop' || shape === 'bar' || shape === 'text';
  if (isMark || metadata.implicit || visual.colors[type] !== NODE_COLORS[type]) return;
  const role = type === 'boundary' ? 'container' : shape === 'note' ? 'note' : 'node';
  const [fill, stroke] = [colors[`${role}.fill`], colors[`${role}.stroke`]];
  const text = visual.colors.text === undefined ? colors[`${role}.text`] : undefined;
  if (metadata.color === undefined) node.visual.color = fill ?? stroke ?? node.visual.color;
  if (!shape || !(fill ?? stroke ?? text)) return;
  const paint: Paint = copyData({ fill, stroke, text });
  node.visual.paint = { ...paint, ...node.visual.paint };
}

const hasChosenTheme = ({ visual: { theme, ownThemes, colors } }: Config): boolean =>
  !ownThemes || theme !== DEFAULT_CONFIG.visual.theme || (colors.background ?? colors.text) !== undefined;

export function applyOwnTheme(graph: Graph, words: ThemeWords, config: Config): void {
  const notes = new Diagnostics<NoteCode>();
  const colors = readColors(words, notes);
  const own: OwnTheme = { shade: readShade(words, notes), background: colors.background, text: colors.text };
  graph.notes.push(...notes.list());
  if (Object.values(own).some(Boolean) && !hasChosenTheme(config)) graph.visual.own = copyData(own);
  for (const node of graph.nodes.values()) paintNode(node, colors, config);
  if (colors.line === undefined) return;
  for (const { type, visual, metadata } of graph.connections.values())
    if (metadata.color === undefined && visual.color === CONNECTION_COLORS[type]) visual.color = colors.line;
}
