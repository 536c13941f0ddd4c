import { MODES } from '../../layouts/modes';
import { areVersions, askedOf } from '../model/diff/versions';
import type { Graph } from '../model/graph';
import type { SceneChange } from '../scene/changes';
import { stopsOf, type Stop } from '../scene/flows/stops';
import { endsOfHop, focusOnFlow, focusOnNode, type Focus } from '../scene/focus';
import { floorsOf, slabsOf } from '../scene/ground/floors';
import { legendKeyOf } from '../scene/legend';
import { detailOf, overviewOf, type Detail, type Line, type Overview } from '../scene/overview';
import type { Projection } from '../scene/projection';
import type { Scene, SceneHop } from '../scene/types';
import { Tracer, type Trace } from './trace';
import { Unfolding } from './unfolding';

const found = (index: number): number | undefined => (index < 0 ? undefined : index);

/** While all the cycles are lit, parts open for the first of them, up to this many nodes. More would be a tangle. */
const MOST_REVEALED = 40;

/** A node or a part, a flow path, or a line: never two at once. A trace goes with a node, or stands alone. */
export interface Choice {
  node?: number;
  flow?: number;
  /** One of the flow path's stops, from 0. One that it lacks means all of it. */
  step?: number;
  line?: Line;
  trace?: Trace;
  /** One of the cycles that are traced. */
  cycle?: number;
  /** One of the scene's changes. */
  change?: number;
}

/** What the reader has picked, opened and hidden, and what is therefore shown. */
export class Choices implements Choice {
  readonly hiddenTypes = new Set<string>();
  overview!: Overview;
  parts!: Unfolding;
  tracer!: Tracer;
  node?: number;
  flow?: number;
  line?: Line;
  trace?: Trace;
  cycle?: number;
  change?: number;
  /** The change that the reader last stepped to. It outlasts other choices. */
  changePlace?: number;
  /** The slab of the floor that is shown alone. */
  floor?: number;
  /** The camera's home is straight above the ground. */
  isPlan = false;
  /** The graph that the scene is of. */
  graph!: Graph;
  /** An index into `stops`, or undefined for all of it. */
  step?: number;
  private last?: { key: unknown[]; detail: Detail };
  private traced?: Focus;

  constructor(graph: Graph, scene: Scene) {
    this.load(graph, scene);
  }

  /** The whole diagram, with its groups. */
  get scene(): Scene {
    return this.overview.scene;
  }

  /** It is a new object whenever what is drawn has changed. */
  get detail(): Detail {
    const { overview, hiddenTypes, floor, flow, line, trace, traced } = this;
    const { open } = this.parts;
    // A small diagram has no pruned lines for a pick to bring back.
    const picks = overview.isBig ? [this.node, flow, line, traced, this.change] : [];
    const hasOwnLines = this.hops.some((hop) => this.scene.connections[hop.connection].implied);
    const key = [overview, open, [...hiddenTypes].join(), floor, hasOwnLines && flow, ...picks];
    if (this.last?.key.every((value, index) => value === key[index])) return this.last.detail;
    // All that is upstream can be most of the lines, so there the ones that already show must do.
    const lit = trace === 'cycles' || !traced ? this.wholeFocus?.connections : undefined;
    const asked = overview.isBig ? { picked: trace === 'cycles' ? undefined : this.node, lit } : {};
    this.last = { key, detail: detailOf(overview, { open, hiddenTypes, floor, flow, ...asked }) };
    return this.last.detail;
  }

  get shown(): Scene {
    return this.detail.scene;
  }

  get firstView(): Scene {
    return detailOf(this.overview, { open: this.parts.first }).scene;
  }

  get nodeId(): string | undefined {
    return this.node === undefined ? undefined : this.scene.nodes[this.node].id;
  }

  get flowName(): string | undefined {
    return this.flow === undefined ? undefined : this.scene.flows[this.flow].name;
  }

  /** Of the flow path that is shown. */
  get hops(): SceneHop[] {
    return this.flow === undefined ? [] : this.scene.flows[this.flow].hops;
  }

  /** What the reader steps through: its hops, and a sequence's notes between them. */
  get stops(): Stop[] {
    return this.flow === undefined ? [] : stopsOf(this.scene, this.scene.flows[this.flow]);
  }

  get stop(): Stop | undefined {
    return this.step === undefined ? undefined : this.stops[this.step];
  }

  /** What the stop needs in view, as it is shown: a note alone, or a hop's two ends and its line. */
  get stopView(): { nodes: number[]; line?: number } | undefined {
    const { stop, scene, detail } = this;
    const nodes = stop && (stop.hop ? endsOfHop(scene, stop.hop) : [stop.note!]);
    return nodes && { nodes: nodes.map(detail.standIn), line: this.lineOfHop(stop.hop)?.index };
  }

  /** The line that is drawn for a hop, and whether the hop runs against it. There is none inside a closed part. */
  lineOfHop(hop: SceneHop | undefined): { index: number; reversed: boolean } | undefined {
    const { scene, detail } = this;
    const line = hop && detail.lineOf(hop.connection);
    if (!line) return undefined;
    const { index, source, target } = line;
    const isAgainst = target === detail.standIn(endsOfHop(scene, hop)[0]);
    return { index, reversed: source === target ? hop.reversed : isAgainst };
  }

  get changeStep(): SceneChange | undefined {
    const step = this.scene.changes?.steps[this.change ?? -1];
    return step?.isAbsent ? undefined : step;
  }

  /** In terms of the parts and lines that are shown. */
  get focus(): Focus | undefined {
    const { wholeFocus, detail, node, line } = this;
    if (!wholeFocus) return node === undefined ? undefined : focusOnNode(detail.scene, node);
    const nodes = [...new Set(wholeFocus.nodes.map((index) => detail.standIn(index)))];
    // The camera goes near enough to read the first, and in an overview names differ in size.
    const sizeOf = (index: number): number => detail.scene.nodes[index].texts[0]?.size ?? 0;
    if (line || this.cycle !== undefined) nodes.sort((a, b) => sizeOf(a) - sizeOf(b));
    return {
      nodes,
      connections: [...new Set(wholeFocus.connections.flatMap((index) => detail.lineOf(index)?.index ?? []))],
    };
  }

  /** The ids of the containers that the view's `close` names. */
  get closable(): readonly string[] {
    return this.graph.closed?.ids ?? [];
  }

  /** It is one of those and is closed, so that its members are not in the scene. */
  isStack(part: number): boolean {
    const { id, holds } = this.scene.nodes[part];
    return holds !== undefined && this.closable.includes(id);
  }

  isClosed(part: number): boolean {
    return this.overview.members[part].length > 0 ? !this.parts.open.has(part) : this.isStack(part);
  }

  /** By id, or else by name. */
  findNode(text: string | undefined): number | undefined {
    const { nodes } = this.scene;
    return (
      found(nodes.findIndex(({ id }) => id === text)) ?? found(nodes.findIndex(({ name }) => name === text))
    );
  }

  findFlow(name: string | undefined): number | undefined {
    return found(this.scene.flows.findIndex((flow) => flow.name === name));
  }

  /** Keeps each choice that still means something in the new scene. */
  setScene(graph: Graph, scene: Scene): void {
    const { nodeId, flowName, trace } = this;
    const floorId = this.scene.nodes[this.floor ?? -1]?.id;
    if (!areVersions(graph, this.graph)) this.change = this.changePlace = undefined;
    this.load(graph, scene);
    this.floor = slabsOf(this.scene).find((slab) => this.scene.nodes[slab].id === floorId);
    this.isPlan &&= MODES[scene.mode].isOnGround === true;
    this.node = this.findNode(nodeId);
    this.flow = this.findFlow(flowName);
    this.line = undefined;
    this.setTrace(this.nodeId === nodeId ? trace : undefined);
    if (!this.stop) this.step = undefined;
    const types = new Set([
      ...scene.legend.map(({ key }) => key),
      ...scene.lineLegend.map(({ type }) => type),
    ]);
    for (const type of this.hiddenTypes) if (!types.has(type)) this.hiddenTypes.delete(type);
    this.parts.reveal(this.changeStep?.nodes ?? (this.node === undefined ? [] : [this.node]));
  }

  /** Also brings back whatever it needs that was closed or hidden. */
  pick({ node, flow, step, line, trace, cycle, change }: Choice): void {
    const { nodes, connections } = this.scene;
    [this.node, this.flow, this.line, this.step] = [node, flow, line, step];
    if (!this.stop) this.step = undefined;
    this.change = change;
    this.setTrace(trace, cycle);
    const { needed } = this;
    this.parts.reveal(needed);
    for (const index of needed) this.hiddenTypes.delete(legendKeyOf(nodes[index]));
    const floors = this.floor === undefined ? undefined : floorsOf(this.scene);
    if (floors && needed.some((index) => floors[index] !== this.floor)) this.floor = undefined;
    const lines = (line ?? (trace === 'cycles' ? this.traced : undefined))?.connections;
    for (const index of lines ?? this.hops.map((hop) => hop.connection))
      this.hiddenTypes.delete(connections[index].type);
  }

  stepBy(by: 1 | -1): void {
    if (this.flow === undefined) return;
    const { length } = this.stops;
    const next = (this.step ?? (by > 0 ? -1 : length)) + by;
    this.step = next >= 0 && next < length ? next : undefined;
  }

  /** The slides are each flow path whole and then its steps, and after the last the diagram without any. */
  turnSlide(by: 1 | -1): void {
    const { flow, step = -1, stops, scene } = this;
    if (flow !== undefined && step + by >= -1 && step + by < stops.length) return this.stepBy(by);
    const next = (flow ?? (by > 0 ? -1 : scene.flows.length)) + by;
    this.pick({ flow: next in scene.flows ? next : undefined });
    if (by < 0) this.stepBy(by);
  }

  setOpen(part: number, isOpen: boolean): void {
    this.parts.setOpen(part, isOpen);
    this.dropUnseen();
  }

  toggleType(type: string): void {
    if (!this.hiddenTypes.delete(type)) this.hiddenTypes.add(type);
    this.dropUnseen();
  }

  showFloor(slab: number | undefined): void {
    this.floor = slab;
    if (this.flow !== undefined) this.pick({});
    this.dropUnseen();
  }

  /** Whether the camera's new place has opened or closed anything. */
  follow(projection: Projection): boolean {
    const { open } = this.parts;
    this.parts.follow(projection, this.needed);
    return open !== this.parts.open;
  }

  clear(): void {
    this.pick({});
    this.parts.reset();
    this.hiddenTypes.clear();
    [this.floor, this.isPlan, this.changePlace] = [undefined, false, undefined];
  }

  /** The parts that the choice is about. */
  get needed(): number[] {
    const { node, flow, line, changeStep } = this;
    if (changeStep) return changeStep.nodes;
    if (flow !== undefined) return this.scene.flows[flow].nodes;
    if (line) return [line.source, line.target];
    const parts = new Set(node === undefined ? [] : [node]);
    const { list = [] } = this.trace === 'cycles' ? this.tracer.cycles(node) : {};
    let room = MOST_REVEALED;
    for (const { nodes } of this.cycle === undefined ? list : [list[this.cycle]]) {
      if (room <= 0) break;
      room -= nodes.length;
      for (const part of nodes) parts.add(part);
    }
    return [...parts];
  }

  /** In terms of the whole diagram. A node alone has none: its lines depend on what is open. */
  private get wholeFocus(): Focus | undefined {
    const { scene, flow, line, step, changeStep } = this;
    if (changeStep) return changeStep;
    if (flow !== undefined) return focusOnFlow(scene, scene.flows[flow], step);
    if (!line) return this.traced;
    const ends = line.connections.flatMap((at) => [
      scene.connections[at].source,
      scene.connections[at].target,
    ]);
    return { nodes: [line.source, line.target, ...ends], connections: line.connections };
  }

  private load(graph: Graph, scene: Scene): void {
    this.graph = graph;
    this.overview = overviewOf(scene);
    this.parts = new Unfolding(this.overview, this.parts);
    this.tracer = new Tracer(askedOf(graph), this.overview);
  }

  private setTrace(trace: Trace | undefined, cycle?: number): void {
    const chosen = trace === 'cycles' ? this.tracer.cycles(this.node).list[cycle ?? -1] : undefined;
    this.traced = chosen ?? (trace && this.tracer.trace(trace, this.node));
    [this.trace, this.cycle] = [this.traced && trace, chosen && cycle];
  }

  private dropUnseen(): void {
    if (this.flow === undefined && this.needed.some((part) => this.shown.nodes[part].hidden)) this.pick({});
  }
}
