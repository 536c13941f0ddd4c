// Plays a flow by CSS, which also runs in an <img>. Each step is a layer over the still picture that is clear but for its turn.
import type { Rect } from '../../geometry/rects';
import { clamp, vec } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { answered } from '../../scene/flows/hops';
import { rivalsIn, type Stop } from '../../scene/flows/stops';
import { endsOfHop } from '../../scene/focus';
import type { Scene, SceneBranch, SceneHop, SceneNode, SceneText } from '../../scene/types';
import type { Canvas } from './canvas';
import { element, linePath } from './markup';

export interface Frame {
  /** Of its hop. A note has none. */
  number?: number;
  /** What there is to read. */
  text: string;
  markup: string;
}

/** In seconds: the still picture between two rounds, one layer's fade into the next, and a spark's run along its line. */
const [REST, FADE, RUN] = [2.5, 0.25, 1.2];
/** A step stays for so many seconds and so many more for each letter, at the pace of subtitles. */
const STAY = { least: 1.8, perLetter: 1 / 17, most: 12 };
/** How much of the still picture is hidden while a step is shown. */
const VEIL = 0.68;
/** A lit line is this many times as wide. */
const WEIGHT = 1.9;
/** In pixels. */
const SPARK = 9;

const secondsOf = (text: string): number =>
  clamp(STAY.least + STAY.perLetter * text.length, STAY.least, STAY.most);

/** The scene with only a step's line, lit, and its two ends. A container would cover what it holds, so it stays behind. */
export function stepAlone(scene: Scene, hop: SceneHop, { axes }: Canvas): Scene {
  const { theme, nodes, connections, mode } = scene;
  const line = connections[hop.connection];
  const faded = (color: string): string => mixColors(color, theme.background, VEIL);
  const texts = line.texts.flatMap((text): SceneText[] => {
    const { step = hop.number, plate, color } = text;
    if (step === hop.number || !plate) return [text];
    // A label of numbers alone may have hundreds, and each would be in each step's layer.
    if (!line.texts[0].lines.some(Boolean)) return [];
    return [
      {
        ...text,
        color: faded(color),
        plate: { ...plate, color: faded(plate.color), rim: faded(plate.rim!) },
      },
    ];
  });
  // In a sequence the line under it is not veiled, and would show between dashes.
  const lineStyle = mode === 'sequence' ? 'solid' : line.lineStyle;
  const ends = [...new Set(endsOfHop(scene, hop))].map((end) => nodes[end]);
  const lit = hop.isReply ? answered(scene, line, hop.reversed, axes) : line;
  return {
    ...scene,
    nodes: ends.map((node) => ({
      ...node,
      parent: -1,
      link: undefined,
      hidden: node.enclosure || mode === 'sequence',
    })),
    connections: [
      {
        ...lit,
        source: 0,
        target: 0,
        color: theme.accent,
        opacity: 1,
        radius: WEIGHT * line.radius,
        lineStyle,
        texts,
      },
    ],
  };
}

/** The scene with only a note, whose rim is lit. */
export const noteAlone = (scene: Scene, note: SceneNode): Scene => ({
  ...scene,
  nodes: [
    {
      ...note,
      parent: -1,
      link: undefined,
      block: note.block && { ...note.block, side: scene.theme.accent, scale: WEIGHT },
    },
  ],
  connections: [],
});

/** In a sequence: a veil over the branches that happen instead of a stop's, and a lit rim around each that it is in. */
export function drawBranches(stop: Stop, stops: readonly Stop[], { projection, theme }: Canvas): string {
  const draw = ({ band }: SceneBranch, paint: Record<string, string | number>): string => {
    if (!band) return '';
    const [from, to] = [vec(band.left, band.top, 0), vec(band.right, band.bottom, 0)].map(projection.project);
    return element('rect', {
      x: from.x,
      y: from.y,
      width: to.x - from.x,
      height: to.y - from.y,
      rx: 4,
      ...paint,
    });
  };
  const rivals = new Set(stop.within.length > 0 ? stops.flatMap((other) => rivalsIn(other, stop)) : []);
  return [
    ...Array.from(rivals, (branch) => draw(branch, { fill: theme.background, 'fill-opacity': VEIL })),
    ...stop.within.map((branch) =>
      draw(branch, { fill: 'none', stroke: theme.accent, 'stroke-width': WEIGHT }),
    ),
  ].join('');
}

/** A dot that runs along the step's line. It is one round dash, since a dash's offset can be animated in every browser. */
export function drawSpark({ connections }: Scene, hop: SceneHop, { projection, theme }: Canvas): string {
  const points = connections[hop.connection].points.map(projection.project);
  const d = linePath(hop.reversed ? points.toReversed() : points);
  const dash = { pathLength: 100, 'stroke-dasharray': '0.01 200', 'stroke-width': SPARK };
  return element('path', { class: 'merfolk-spark', d, fill: 'none', stroke: theme.accent, ...dash });
}

/** The names of the rules follow from the timing, so that two pictures in one page share them only if they agree. */
function nameOf(times: readonly number[]): string {
  const hash = times.reduce((sum, time) => (Math.imul(sum, 31) + Math.round(100 * time)) >>> 0, 0);
  return `merfolk-${hash.toString(36)}`;
}

/** `veiled` is what dims during the steps. Without CSS, or with reduced motion, nothing of this shows. */
export function drawAnimation(frames: readonly Frame[], veiled: Rect | undefined, { theme }: Scene): string {
  const starts = [REST];
  for (const { text } of frames) starts.push(starts[starts.length - 1] + secondsOf(text));
  const [total, name] = [starts[frames.length], nameOf(starts)];
  const percent = (time: number): string => `${+((100 * time) / total).toFixed(4)}%`;
  const play = (selector: string, id: string, keyframes: string): string =>
    `${selector}{animation:${id} ${total.toFixed(2)}s linear infinite}@keyframes ${id}{${keyframes}}`;
  const shown = (id: string, from: number, to: number): string =>
    play(
      `.${id}`,
      id,
      `0%,${percent(from)},${percent(to)},100%{opacity:0}${percent(from + FADE)},${percent(to - FADE)}{opacity:1}`,
    );
  const rules = frames.flatMap((_, at) => {
    const [id, from] = [`${name}-${at}`, starts[at]];
    const run = `0%,${percent(from + FADE)}{stroke-dashoffset:0;opacity:1}${percent(from + RUN)}{stroke-dashoffset:-99;opacity:1}`;
    const gone = `${percent(from + RUN + FADE)},100%{stroke-dashoffset:-99;opacity:0}`;
    return [shown(id, from, starts[at + 1]), play(`.${id} .merfolk-spark`, `${id}-run`, run + gone)];
  });
  const style = `@media (prefers-reduced-motion:no-preference){\n${[shown(name, REST, total), ...rules].join('\n')}\n}`;
  const layers = [
    element('style', {}, style),
    veiled &&
      element('rect', { class: name, opacity: 0, ...veiled, fill: theme.background, 'fill-opacity': VEIL }),
    ...frames.map(({ number, markup }, at) =>
      element('g', { class: `${name}-${at}`, 'data-step': number, opacity: 0 }, markup),
    ),
  ];
  return element(
    'g',
    { 'aria-hidden': 'true', 'pointer-events': 'none' },
    `\n${layers.filter(Boolean).join('\n')}\n`,
  );
}
