import { focusOnFlow, focusOnNode, type Focus } from '../scene/focus';
import { containersOf } from '../scene/nesting';
import { reduceScene } from '../scene/reduce';
import type { Scene } from '../scene/types';

const found = (index: number): number | undefined => (index < 0 ? undefined : index);

/** What the reader has picked, closed and hidden. A node and a flow path are never picked at once. */
export class Choices {
  readonly collapsed = new Set<string>();
  readonly hiddenTypes = new Set<string>();
  scene: Scene;
  /** The scene without what is closed or hidden. It is a new object whenever that changes. */
  shown: Scene;
  node?: number;
  flow?: number;
  /** The hop of the flow path, or undefined for all of it. */
  step?: number;

  constructor(scene: Scene) {
    this.scene = this.shown = scene;
  }

  get nodeId(): string | undefined {
    return this.node === undefined ? undefined : this.scene.nodes[this.node].id;
  }

  get flowName(): string | undefined {
    return this.flow === undefined ? undefined : this.scene.flows[this.flow].name;
  }

  get focus(): Focus | undefined {
    if (this.node !== undefined) return focusOnNode(this.shown, this.node);
    return this.flow === undefined
      ? undefined
      : focusOnFlow(this.shown, this.scene.flows[this.flow], this.step);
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
  setScene(scene: Scene): void {
    const { nodeId, flowName } = this;
    this.scene = scene;
    this.node = this.findNode(nodeId);
    this.flow = this.findFlow(flowName);
    if (this.flow === undefined || (this.step ?? 0) >= scene.flows[this.flow].hops.length)
      this.step = undefined;
    const types = new Set<string>([...scene.legend, ...scene.lineLegend].map(({ type }) => type));
    for (const type of this.hiddenTypes) if (!types.has(type)) this.hiddenTypes.delete(type);
    this.reduce();
  }

  /** Also brings back whatever it needs that was closed or hidden. */
  pick({ node, flow }: { node?: number; flow?: number }): void {
    const { nodes, connections, flows } = this.scene;
    [this.node, this.flow, this.step] = [node, flow, undefined];
    const before = this.collapsed.size + this.hiddenTypes.size;
    if (before === 0) return;
    const path = flow === undefined ? undefined : flows[flow];
    for (const index of path?.nodes ?? (node === undefined ? [] : [node])) {
      this.hiddenTypes.delete(nodes[index].type);
      for (const container of containersOf(nodes, index)) this.collapsed.delete(nodes[container].id);
    }
    for (const hop of path?.hops ?? []) this.hiddenTypes.delete(connections[hop.connection].type);
    if (this.collapsed.size + this.hiddenTypes.size < before) this.reduce();
  }

  stepBy(by: 1 | -1): void {
    if (this.flow === undefined) return;
    const { length } = this.scene.flows[this.flow].hops;
    const next = (this.step ?? (by > 0 ? -1 : length)) + by;
    this.step = next >= 0 && next < length ? next : undefined;
  }

  toggle(set: Set<string>, key: string): void {
    if (!set.delete(key)) set.add(key);
    this.reduce();
    if (this.node !== undefined && this.shown.nodes[this.node].hidden) this.node = undefined;
  }

  clear(): void {
    this.pick({});
    if (this.collapsed.size + this.hiddenTypes.size === 0) return;
    this.collapsed.clear();
    this.hiddenTypes.clear();
    this.reduce();
  }

  private reduce(): void {
    this.shown = reduceScene(this.scene, this);
  }
}
