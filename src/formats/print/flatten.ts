// A sequence diagram uses depth to keep its parts apart. In a print they would stand on stilts, so it is pressed into a relief.
import { atDepth } from '../../geometry/lens';
import { add, subtract, type Vec3 } from '../../geometry/vector';
import type { Scene, SceneNode, SceneText } from '../../scene/types';

/** Of the depth of what lies behind the messages. Frames then still rise in steps. */
const KEPT = 0.25;

const pressed = (point: Vec3): Vec3 => atDepth(point, Math.min(0, KEPT * point.z));

const pressedText = (text: SceneText): SceneText => ({ ...text, origin: pressed(text.origin) });

function pressedNode(node: SceneNode): SceneNode {
  const position = pressed(node.position);
  const shift = subtract(position, node.position);
  const texts = node.texts.map((text) =>
    text.plate ? pressedText(text) : { ...text, origin: add(text.origin, shift) },
  );
  return { ...node, position, texts };
}

/** Moves each part along the first view's line of sight, so the print shows what that view does. Other scenes stay as they are. */
export function flattenSequence(scene: Scene): Scene {
  const { nodes, connections, mode } = scene;
  if (mode !== 'sequence' || nodes.some(({ block }) => !block)) return scene;
  return {
    ...scene,
    nodes: nodes.map(pressedNode),
    connections: connections.map((line) => ({
      ...line,
      points: line.points.map((point) => atDepth(point, 0)),
      texts: line.texts.map(pressedText),
    })),
  };
}
