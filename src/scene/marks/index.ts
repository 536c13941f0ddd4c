// What is drawn and is no part of the graph: lifelines, activations, frames, notes' tethers, and a floor without a container.
// They follow the graph's own nodes and connections in the scene, so that every output draws them as it does those.
import type { Graph } from '../../model/graph';
import { indexer } from '../../model/id-list';
import { mixColors } from '../colors';
import type { Setting } from '../connection-look';
import { looseFloor } from '../ground/floors';
import { endOnObject } from '../ground/line-ends';
import { endOnBlock, hiddenLength } from '../line-ends';
import type { SceneConnection, SceneNode } from '../types';
import { backdrop, frameMarks } from './frames';
import { lifelineMarks } from './lifelines';

const TETHER_RADIUS = 0.02;

/** Adds the marks to the lists, and returns those that are nodes. Each gets an id that nothing in the graph has. */
export function addMarks(
  graph: Graph,
  nodes: SceneNode[],
  connections: SceneConnection[],
  { theme, isUpright, hasObjects, traits }: Setting,
): SceneNode[] {
  const own = [...graph.nodes.values()];
  const idOf = (wanted: string): string => {
    while (graph.nodes.has(wanted) || graph.connections.has(wanted)) wanted += '_';
    return wanted;
  };
  frameMarks(graph.fragments, theme).forEach((frame, index) =>
    nodes.push({ ...frame, id: idOf(`${graph.fragments[index].branches[0].kind}#${index}`) }),
  );
  for (const group of hasObjects ? (graph.groups ?? []) : [])
    nodes.push(looseFloor(group, idOf('floor#0'), theme));
  own.forEach(({ visual }, index) => {
    const { block, enclosure, texts } = nodes[index];
    const face = traits.hasTimeline && enclosure ? backdrop(visual.paint?.fill, theme) : undefined;
    if (!block || !face) return;
    nodes[index] = {
      ...nodes[index],
      block: { ...block, face },
      texts: texts.map((text) => ({ ...text, color: theme.text })),
    };
  });
  const indexOf = indexer(graph.nodes.keys());
  own.forEach(({ id, lifeline, tethers = [] }, source) => {
    for (const [index, part] of (lifeline
      ? lifelineMarks(nodes[source], source, lifeline, theme)
      : []
    ).entries())
      nodes.push({ ...part, id: idOf(`${id}#lifeline${index}`) });
    tethers.forEach(({ nodeId, points: route }, index) => {
      const target = indexOf(nodeId);
      if (target < 0) return;
      const endOn = hasObjects ? endOnObject : endOnBlock;
      const backwards = endOn(endOn(route, nodes[target]).toReversed(), nodes[source]);
      const points = backwards.toReversed();
      const [start, end] = [hiddenLength(backwards, nodes[source]), hiddenLength(points, nodes[target])].map(
        (hidden) => ({ hidden: isUpright ? hidden : 0 }),
      );
      connections.push({
        ...{
          id: idOf(`${id}#tether${index}`),
          type: 'association',
          source,
          target,
          points,
          start,
          end,
          owner: source,
        },
        ...{
          color: mixColors(nodes[source].block?.side ?? theme.quietText, theme.text, 0.25),
          opacity: 1,
          lineStyle: 'dashed',
          radius: TETHER_RADIUS,
        },
        ...{ arrowStart: false, arrowEnd: false, texts: [], implied: false },
      });
    });
  });
  return nodes.slice(own.length);
}
