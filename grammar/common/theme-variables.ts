import type { ThemeWords, Word } from '../ast';
import type { DiagramKind } from '../vocabulary';
import { isOn, type MermaidConfig } from './mermaid-config';

type Variables = Record<keyof ThemeWords['colors'], string>;

/** The variables that give each colour, the most particular first, as Mermaid's base theme derives them. */
const USUAL: Variables = {
  background: 'background',
  text: 'textColor primaryTextColor',
  line: 'defaultLinkColor lineColor',
  'node.fill': 'nodeBkg mainBkg primaryColor',
  'node.stroke': 'nodeBorder primaryBorderColor',
  'node.text': 'nodeTextColor primaryTextColor textColor',
  'container.fill': 'clusterBkg tertiaryColor',
  'container.stroke': 'clusterBorder tertiaryBorderColor',
  'container.text': 'titleColor tertiaryTextColor',
  'note.fill': 'noteBkgColor',
  'note.stroke': 'noteBorderColor',
  'note.text': 'noteTextColor',
};

const NO_CONTAINERS = { 'container.fill': '', 'container.stroke': '', 'container.text': '' };

const BY_KIND: Partial<Record<DiagramKind, Partial<Variables>>> = {
  sequence: {
    ...NO_CONTAINERS,
    text: `signalTextColor ${USUAL.text}`,
    line: 'signalColor lineColor',
    'node.fill': `actorBkg ${USUAL['node.fill']}`,
    'node.stroke': `actorBorder ${USUAL['node.stroke']}`,
    'node.text': `actorTextColor ${USUAL['node.text']}`,
  },
  class: { 'node.text': `classText ${USUAL['node.text']}` },
  state: {
    line: 'transitionColor lineColor',
    'node.fill': `stateBkg ${USUAL['node.fill']}`,
    'node.stroke': `stateBorder ${USUAL['node.stroke']}`,
    'node.text': `stateLabelColor ${USUAL['node.text']}`,
    'container.fill': `compositeBackground ${USUAL['container.fill']}`,
    'container.stroke': `compositeBorder ${USUAL['container.stroke']}`,
  },
  // Its colours tell the levels apart.
  c4: { ...NO_CONTAINERS, 'node.fill': '', 'node.stroke': '', 'node.text': '' },
  architecture: {
    line: 'archEdgeColor lineColor',
    'container.stroke': `archGroupBorderColor ${USUAL['container.stroke']}`,
  },
};

/** What the config says of colours, if anything. A flowchart has no `kind`. */
export function themeOf(config: MermaidConfig, kind?: DiagramKind): { theme?: ThemeWords } {
  if (config.size === 0) return {};
  const colors = Object.entries({ ...USUAL, ...(kind && BY_KIND[kind]) }).map(
    ([use, names]): [string, Word[]] => [
      use,
      names.split(' ').flatMap((name) => config.get(`themeVariables.${name}`) ?? []),
    ],
  );
  const isDark = isOn(config.get('themeVariables.darkMode') ?? config.get('darkMode'));
  return {
    theme: { name: config.get('theme'), isDark, colors: Object.fromEntries(colors) },
  };
}
