// A still picture of one flow.
import { withContainers } from '../../../layouts/nesting/members';
import { mixColors } from '../colors';
import { focusOnFlow } from '../focus';
import { isOwn, withMarks } from '../owners';
import type { Scene, SceneText } from '../types';

/** How far what the flow does not pass fades towards the background. Its names can still be made out. */
const FADE = { text: 0.5, body: 0.65 };

/** The scene with all the lines of its flow drawn and lit, and with the rest faded. */
export function aboutFlow(scene: Scene): Scene {
  const { flow, flows, theme } = scene;
  if (flow === undefined) return scene;
  const focus = focusOnFlow(scene, flows[flow]);
  const [nodes, lines] = [
    withMarks(scene, withContainers(scene.nodes, focus.nodes)),
    new Set(focus.connections),
  ];
  const hasOthers = scene.connections.some(
    (line, index) => isOwn(line) && !line.implied && !lines.has(index),
  );
  const faded = (color: string, share = FADE.body): string => mixColors(color, theme.background, share);
  const fadedTexts = (texts: SceneText[]): SceneText[] =>
    texts.map(({ color, plate, ...text }) => ({
      ...text,
      color: faded(color, FADE.text),
      plate: plate && { ...plate, rim: plate.rim && faded(plate.rim) },
    }));
  return {
    ...scene,
    nodes: scene.nodes.map((node, index) => {
      // A participant that sends nothing still stands in a sequence's story.
      if (nodes.has(index) || scene.mode === 'sequence') return node;
      const { color, texts, block, object } = node;
      return {
        ...node,
        color: faded(color),
        texts: fadedTexts(texts),
        block: block && { ...block, face: faded(block.face), side: faded(block.side) },
        object: object && { ...object, face: object.face && faded(object.face) },
      };
    }),
    connections: scene.connections.map((line, index) => {
      if (!lines.has(index)) return { ...line, color: faded(line.color), texts: fadedTexts(line.texts) };
      // Where all lines are the flow's, their own colours say more.
      const color = hasOthers ? theme.accent : line.color;
      return { ...line, color, implied: line.implied && line.stepOf !== flow };
    }),
  };
}
