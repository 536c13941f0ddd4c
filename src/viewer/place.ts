// Between the reader's choices and the words of an address.
import { VERSIONS } from '../model/diff/change-steps';
import { slabsOf } from '../scene/ground/floors';
import { opened, revealed, type Line } from '../scene/overview';
import { focalLength } from '../scene/projection';
import { add, distance, normalize, scale, subtract, vec } from '../geometry/vector';
import type { Place } from './address';
import type { Choices } from './choices';
import type { Explorer } from './explorer';
import { wayTo } from './opening';
import type { Stage } from './stage/stage';
import type { Trace } from './trace';

const TRACES: readonly Trace[] = ['upstream', 'downstream', 'cycles'];

/** An address counts from 1. */
const told = (index: number | undefined): string | undefined =>
  index === undefined ? undefined : `${index + 1}`;

const indexOf = (text: string | undefined, { length }: readonly unknown[]): number | undefined =>
  /^[1-9]\d*$/.test(text ?? '') && Number(text) <= length ? Number(text) - 1 : undefined;

/** A hop goes by its number on the card, and the second note after the third hop by 3.2. */
function stepNames({ stops }: Choices): string[] {
  let [hops, notes] = [0, 0];
  return stops.map(({ hop }) => {
    [hops, notes] = hop ? [hops + 1, 0] : [hops, notes + 1];
    return hop ? `${hops}` : `${hops}.${notes}`;
  });
}

/** The fewest parts to name. Those that the first view or the choice opens go without saying. */
function openParts({ overview, parts, needed }: Choices): number[] {
  let open = revealed(overview, parts.first, needed);
  return overview.order.filter((part) => {
    if (open.has(part) || !parts.open.has(part)) return false;
    open = opened(overview, open, part);
    return true;
  });
}

/** The ids of the containers that the view closes, and the reader has opened. */
export function unstacked({ closable, scene }: Choices): string[] {
  const ids = new Set(closable);
  return scene.nodes.flatMap(({ id, holds }) => (ids.has(id) && holds === undefined ? id : []));
}

const linesBetween = ({ scene }: Choices, from?: number, to?: number): number[] =>
  scene.connections.flatMap(({ source, target }, index) => (source === from && target === to ? index : []));

const connectionOf = (choices: Choices, { from, to, line = '1' }: Place): number | undefined =>
  linesBetween(choices, choices.findNode(from), choices.findNode(to))[Number(line) - 1];

export function placeOf(choices: Choices): Place {
  const { scene, parts, line, floor } = choices;
  const idOf = (part: number): string => {
    const { id, name, hasMadeUpId } = scene.nodes[part];
    return hasMadeUpId && choices.findNode(name) === part ? name : id;
  };
  const isShut = (part: number): boolean => part >= 0 && !parts.open.has(part);
  // A connection's id may be only its place in the text, which the next edit changes.
  const ends = line && scene.connections[line.index];
  const place = ends ? linesBetween(choices, ends.source, ends.target).indexOf(line.index) : 0;
  const version = scene.changes?.version;
  return {
    node: choices.node === undefined ? undefined : idOf(choices.node),
    flow: choices.flowName,
    step: stepNames(choices)[choices.step ?? -1],
    ...(ends && {
      from: idOf(ends.source),
      to: idOf(ends.target),
      line: place > 0 ? told(place) : undefined,
    }),
    trace: choices.trace,
    cycle: told(choices.cycle),
    change: told(choices.changePlace),
    version: version === 'both' ? undefined : version,
    floor: scene.nodes[floor ?? -1]?.id,
    open: [...unstacked(choices), ...openParts(choices).map(idOf)],
    shut: [...parts.first].filter((part) => isShut(part) && !isShut(scene.nodes[part].parent)).map(idOf),
    hide: [...choices.hiddenTypes],
  };
}

/** What the camera looks at, from which side, and with how many pixels to the unit: the same on any screen. */
export function viewText({ view, viewport }: Stage): string {
  const { target, position } = view;
  const side = normalize(subtract(position, target));
  const pixels = focalLength(view, viewport) / distance(position, target);
  return [target.x, target.y, target.z, side.x, side.y, side.z, pixels]
    .map((own, at) => +own.toFixed(at < 3 ? 2 : 4))
    .join('_');
}

function numbersOf(view = ''): number[] | undefined {
  const numbers = view.split('_').map(Number);
  const hasSide = numbers.slice(3, 6).some(Boolean);
  return numbers.length === 7 && numbers.every(Number.isFinite) && hasSide && numbers[6] > 0
    ? numbers
    : undefined;
}

function lookAs([x, y, z, right, up, back, pixels]: number[], stage: Stage): void {
  const [target, range] = [vec(x, y, z), focalLength(stage.view, stage.viewport) / pixels];
  stage.jumpTo({
    ...stage.view,
    target,
    position: add(target, scale(normalize(vec(right, up, back)), range)),
  });
}

/** The rows of the legend. */
const typesOf = ({ scene }: Choices): Set<string> =>
  new Set([...scene.legend.map(({ key }) => key), ...scene.lineLegend.map(({ type }) => type)]);

/** Whether the diagram has what the address names. The page around it may use the same words for its own ends. */
export function answers(choices: Choices, place: Place): boolean {
  const { node, flow, trace, change, version, floor, view, open = [], shut = [], hide = [] } = place;
  // The other version of a diff may have what this one lacks.
  if (choices.scene.changes && (node ?? flow ?? place.from ?? change ?? version) !== undefined) return true;
  if (node !== undefined || flow !== undefined)
    return (
      (choices.findNode(node) ?? choices.findFlow(flow) ?? wayTo(choices.graph, place).at(0)) !== undefined
    );
  return (
    [...open, ...shut, floor].some((id) => choices.findNode(id) !== undefined) ||
    connectionOf(choices, place) !== undefined ||
    hide.some((type) => typesOf(choices).has(type)) ||
    trace === 'cycles' ||
    numbersOf(view) !== undefined
  );
}

/** The line that stands for a connection. Inside a closed part there is none, so then it is the connection's own. */
function lineFor({ detail, scene }: Choices, index: number): Line {
  const { source, target } = scene.connections[index];
  return detail.lineOf(index) ?? { index, source, target, connections: [index], isPruned: false };
}

/** Makes the choices those of `place`. What this diagram does not have is passed over, as a link may be older than it. */
export function goTo(place: Place, explorer: Explorer): void {
  const { choices, stage } = explorer;
  const version = VERSIONS.find((own) => own === place.version) ?? 'both';
  if (version !== (choices.scene.changes?.version ?? version)) explorer.showVersion(version);
  choices.clear();
  const partsOf = (ids: string[] = []): number[] => ids.flatMap((id) => choices.findNode(id) ?? []);
  const open = partsOf(place.open);
  for (const part of open) choices.setOpen(part, true);
  for (const part of partsOf(place.shut)) choices.setOpen(part, false);
  for (const type of typesOf(choices)) if (place.hide?.includes(type)) choices.toggleType(type);
  choices.showFloor(slabsOf(choices.scene).find((slab) => choices.scene.nodes[slab].id === place.floor));
  const change = (choices.changePlace = indexOf(place.change, choices.scene.changes?.steps ?? []));
  const node = choices.findNode(place.node);
  const flow = node === undefined ? choices.findFlow(place.flow) : undefined;
  const index = connectionOf(choices, place);
  const trace = TRACES.find((own) => own === place.trace && (node !== undefined || own === 'cycles'));
  if (flow !== undefined) choices.pick({ flow });
  else if (node !== undefined || trace) choices.pick({ node, trace, cycle: Number(place.cycle) - 1 });
  else choices.pick(index === undefined ? { change } : { line: lineFor(choices, index) });
  if (flow !== undefined) choices.pick({ flow, step: stepNames(choices).indexOf(place.step ?? '') });
  const isEntered =
    node !== undefined && choices.parts.open.has(node) && (choices.overview.isBig || open.includes(node));
  const inside = choices.focus ? (isEntered ? node : undefined) : open.at(-1);
  stage.isMoved = stage.isSteered = false;
  explorer.respond(inside === undefined || trace ? 'near' : 'inside', inside);
  const view = numbersOf(place.view);
  if (view) lookAs(view, stage);
  else if (!stage.isMoved && explorer.director.home.shot?.closeUp) explorer.follow();
}
