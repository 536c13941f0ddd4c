// The colours of all that stands on the ground, in a city too.
import type { ObjectName } from '../../../grammar/objects';
import type { ConnectionType, NodeType } from '../../../grammar/vocabulary';
import type { Tone } from '../../geometry/objects';
import { NODE_COLORS } from '../../model/palette';
import { contrast, mixColors, READABLE, standOut } from '../colors';
import { LIGHT } from '../look';
import type { SceneNode, Theme } from '../types';

/** Of about one lightness and strength, so that none shouts. */
export const HUES = {
  blue: '#3d7fee',
  teal: '#1ba8b5',
  green: '#2cab74',
  amber: '#fbab24',
  orange: '#f77f36',
  red: '#e5574f',
  pink: '#df5a9b',
  violet: '#8a62e8',
  brown: '#a67c5b',
  slate: '#5a6784',
  mist: '#a3b4d3',
} as const;

const { blue, teal, green, amber, orange, red, pink, violet, brown, slate, mist } = HUES;

export const THING_COLORS: Readonly<Record<ObjectName, string>> = {
  database: violet,
  cache: red,
  queue: amber,
  bucket: green,
  server: slate,
  container: teal,
  function: orange,
  gateway: amber,
  firewall: red,
  browser: blue,
  phone: slate,
  device: teal,
  person: amber,
  cloud: mist,
  document: teal,
};

/** Each is the calm neighbour of the type's colour in the config. */
export const TYPE_COLORS: Readonly<Record<NodeType, string>> = {
  function: green,
  component: blue,
  store: violet,
  service: orange,
  library: teal,
  hook: pink,
  module: violet,
  class: red,
  interface: teal,
  variable: amber,
  constant: brown,
  datapath: amber,
  person: amber,
  boundary: mist,
  junction: slate,
};

const CALM = new Map(
  Object.entries(NODE_COLORS).map(([type, color]) => [color.toLowerCase(), TYPE_COLORS[type as NodeType]]),
);

/** For a type's usual colour, its calm one. Any other stays. */
export const calmed = (color: string): string => CALM.get(color) ?? color;

/** Most lines are data flows, so those have no colour, and the few others stand out. */
export const LINE_COLORS: Readonly<Partial<Record<ConnectionType, string>>> = {
  controlflow: red,
  inheritance: blue,
  composition: orange,
  dependency: violet,
};

/** Terraces take these in turn. The colours of stores, queues and people come last, so that those stand out on them. */
export const TERRACE_HUES = [blue, green, pink, teal, orange, violet, amber];

/** A sheet that lies on the background: a label's plate, a card, or a terrace that holds others. */
export const paperOf = ({ dark, background, text }: Theme): string =>
  dark ? mixColors(background, text, 0.075) : mixColors(background, '#ffffff', 0.9);

export interface TerracePaint {
  face: string;
  side: string;
  text: string;
}

/** Without a hue it is plain paper. */
export function terracePaint(hue: string | undefined, theme: Theme): TerracePaint {
  const paper = paperOf(theme);
  const face = hue ? mixColors(paper, hue, theme.dark ? 0.2 : 0.17) : paper;
  const side = mixColors(face, hue ?? mist, theme.dark ? 0.34 : hue ? 0.36 : 0.55);
  return {
    face,
    side,
    text: standOut(
      mixColors(hue ?? (theme.dark ? mist : slate), theme.text, 0.25),
      { ...theme, background: face },
      READABLE,
    ),
  };
}

/** The faint lines on the ground. */
export const gridColor = ({ background, quietText, dark }: Theme): string =>
  mixColors(background, quietText, dark ? 0.11 : 0.1);

export function toneColor(
  tone: Tone,
  { color, object }: Pick<SceneNode, 'color' | 'object'>,
  theme: Theme,
): string {
  switch (tone) {
    case 'body':
      return color;
    case 'face':
      return object?.face ?? color;
    case 'light':
      return object?.face && contrast(object.face, '#ffffff') < 2 ? color : mixColors(color, '#ffffff', 0.6);
    case 'dark':
    case 'hollow':
      return mixColors(color, LIGHT.shadow, 0.45);
    case 'glass':
      return mixColors(color, '#ffffff', 0.42);
    case 'paper':
      return mixColors(color, '#ffffff', 0.94);
    case 'steel':
      return mixColors(theme.dark ? '#2b3447' : '#dfe4ee', color, 0.28);
    case 'lamp':
      return '#6ff0a8';
  }
}
