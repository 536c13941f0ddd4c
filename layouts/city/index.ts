// A big diagram is laid out as a city (Wettel and Lanza's CodeCity): parts share the ground by their size.
import { vecAt } from '../../src/geometry/vector';
import { buildTree, type Tree } from '../nesting/tree';
import { routeFreely } from '../routes';
import { gapOf } from '../spacing';
import type { City, Drawing, Layout, LayoutInput, LayoutOptions, PlacedBoxes } from '../types';
import { arcs } from './arcs';
import { cameraOver } from './camera';
import { coveredParts, obeyFixed } from './fixed';
import { planGround, type Ground } from './ground';
import { raise } from './heights';
import { partsOf } from './parts';
import type { Parts } from './types';

/** With a greater share of pins, the user has placed the diagram, and it is no longer a city. */
const MOST_PINNED = 0.25;

function cityOf({ root, parents, holders }: Parts, { positions, sizes, lots }: Ground): City {
  const groups = holders.filter((part) => part > root);
  const indices = new Map(groups.map((part, index) => [part, index]));
  const groupAround = (part: number): number => indices.get(parents[part]) ?? -1;
  return {
    lots,
    groupOf: new Int32Array(root).map((_, box) => groupAround(box)),
    groups: groups.map((part) => ({
      parent: groupAround(part),
      position: vecAt(positions, part),
      size: vecAt(sizes, part),
    })),
  };
}

/** Pins can put one box above another. Then the way up is not free, and the route has to be searched for. */
function detoursOf(
  input: LayoutInput,
  tree: Tree,
  isCovered: Uint8Array,
  placement: PlacedBoxes,
  options: LayoutOptions,
): Drawing['paths'] {
  const links = input.links.map((link) =>
    isCovered[link.source] || isCovered[link.target] ? link : { ...link, guide: true },
  );
  const drawing: Drawing = { ...placement, names: [], labels: [], paths: [] };
  routeFreely({ ...input, links }, tree, drawing, options);
  return drawing.paths;
}

export function layOutCity(input: LayoutInput, layoutOptions: LayoutOptions): Layout {
  const { boxes, links, alignments } = input;
  const options = { ...layoutOptions, gap: gapOf(layoutOptions) };
  const tree = buildTree(boxes);
  const parts = partsOf(input, tree, options);
  const ground = planGround(parts, options);
  raise(parts, tree, links, ground, options);
  const isDisturbed = obeyFixed(parts, alignments, ground, options.gap);

  const [positions, sizes] = [ground.positions, ground.sizes].map((all) => all.subarray(0, 3 * boxes.length));
  const placement = { positions, sizes };
  const detours = isDisturbed ? detoursOf(input, tree, coveredParts(parts, ground), placement, options) : [];
  const routes = arcs(parts, links, ground, options.gap, detours);
  const isPlaced = boxes.filter(({ pin }) => pin).length > MOST_PINNED * boxes.length;
  return {
    ...placement,
    mode: isPlaced ? 'clustered' : 'city',
    routes,
    camera: cameraOver(boxes, placement, routes),
    city: isPlaced ? undefined : cityOf(parts, ground),
  };
}
