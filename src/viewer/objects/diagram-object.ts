import { Group, InstancedMesh, Mesh, type BufferGeometry, type Intersection, type Material } from 'three';
import { MODES } from '../../../layouts/modes';
import { outermostFirst } from '../../../layouts/nesting/members';
import { GROUND_VIEW } from '../../geometry/ground';
import { distance, scale } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { answered } from '../../scene/flows/hops';
import { gridOf } from '../../scene/ground/grid';
import { endsSeenAlong } from '../../scene/ground/line-ends';
import { lineStrength, NEARLY_OPAQUE, THROUGH_FLOOR } from '../../scene/look';
import { shadowOf } from '../../scene/shadows';
import type { Scene, SceneConnection, SceneNode } from '../../scene/types';
import type { Plane } from '../../text/placed-text';
import type { Pose } from '../glide/pose';
import { tween } from '../glide/tween';
import { blockGeometry, isPlate, rimStrokes, type BlockInstance } from './block-geometry';
import { headGeometry, strokeOf } from './connection-parts';
import { gridGeometry } from './grid';
import { Lettering } from './lettering';
import { casingGeometry, lineGeometry } from './line-geometry';
import type { LineMaterials } from './line-materials';
import { Materials } from './materials';
import { hasSurfaces, ModelSurfaces } from './model-surfaces';
import { objectGeometry, ringAround } from './object-geometry';
import { shadowGeometry } from './shadows';
import { solidBatches, solidStyler, type SolidInstance } from './solid-batches';

export interface Highlight {
  /** Connections to draw at full strength; in `color` if it is given, and `weight` times as wide. */
  lines: { index: number; color?: string; weight: number; opacity?: number; reply?: { reversed: boolean } }[];
  /** Nodes to draw a frame around. */
  marks: { index: number; color: string }[];
}

/** What stays as it is while the rest dims. */
export interface Lit {
  nodes: ReadonlySet<number>;
  connections: ReadonlySet<number>;
}

/** How much is left of what is dimmed. */
const DIM = { block: 0.3, line: 0.22, text: 0.36 };
/** In radians. A smaller turn moves no head by as much as its own length. */
const LEAST_TURN = 0.12;

/** Among what is translucent. Glass and ghosts come at 1 and 2; heads follow their lines. */
const ORDER = { grid: -1, veil: 0, shadows: 0, ghost: 2, rims: 3, casings: 4, quiet: 5, lit: 7, text: 9 };

/** A mesh that its shader gives a shape, so that a ray can never hit it. None if it would be empty. */
const drawn = (name: string, geometry: BufferGeometry, material: Material, renderOrder: number): Mesh[] =>
  geometry.attributes.position.count > 0
    ? [Object.assign(new Mesh(geometry, material), { name, renderOrder, raycast: () => {} })]
    : [];

/** A scene as three.js meshes: a handful, however many nodes and connections it has. */
export class DiagramObject extends Group {
  readonly lettering?: Lettering;
  readonly models: ModelSurfaces;
  readonly loaded: Promise<void>;
  private readonly materials: Materials;
  private readonly parts = new Map<string, Mesh[]>();
  /** As it is drawn now. */
  scene: Scene;
  /** The scene's, with their heads where `lookFrom` has put them. */
  private connections: readonly SceneConnection[];
  private facing: Plane = GROUND_VIEW;
  private lit?: Lit;
  private gliding?: { pose: Pose; moveNodes: (share: number) => void };
  private highlighted: Highlight = { lines: [], marks: [] };

  constructor(scene: Scene, hasText = true) {
    super();
    this.scene = scene;
    this.name = scene.title;
    this.materials = new Materials(scene);
    this.models = new ModelSurfaces(scene.nodes);
    this.connections = scene.connections;
    this.replace('grid', drawn('grid', gridGeometry(gridOf(scene)), this.materials.grid, ORDER.grid));
    this.drawConnections();
    this.lettering = hasText ? Lettering.of(scene) : undefined;
    if (this.lettering) this.add(Object.assign(this.lettering.mesh, { renderOrder: ORDER.text }));
    const loads = [
      this.lettering?.loading ?? Promise.resolve(),
      ...this.models.textures.map(({ loaded }) => loaded),
    ];
    this.loaded = Promise.all(loads).then(() => undefined);
    this.dimAllBut(undefined);
  }

  /** Moves each head out from behind its object, for a reader who has these axes. */
  lookFrom(axes: Plane): void {
    const { mode, nodes, connections } = this.scene;
    const turn = distance(axes.right, this.facing.right) + distance(axes.up, this.facing.up);
    if (!MODES[mode].hasObjects || turn < LEAST_TURN) return;
    this.facing = axes;
    this.connections = connections.map((line) =>
      line.implied
        ? line
        : { ...line, ...endsSeenAlong(line, [nodes[line.source], nodes[line.target]], axes) },
    );
    this.drawConnections();
    this.highlight(this.highlighted);
  }

  /** Moves its parts to a share of their way. It keeps its materials and its written texts. */
  pose(pose: Pose, share: number): void {
    if (this.gliding?.pose !== pose) {
      const [goals, meshes] = [1, 0].map((end) => {
        this.scene = pose(end);
        this.drawNodes();
        return ['shadows', 'nodes'].flatMap((name) => this.parts.get(name)!);
      });
      this.gliding = { pose, moveNodes: tween(meshes, goals) };
    }
    this.gliding.moveNodes(share);
    const scene = pose(share);
    const [{ connections: before }, isTurned] = [this, this.facing !== GROUND_VIEW];
    this.scene = scene;
    this.connections = scene.connections.map((line, at) =>
      isTurned ? { ...line, start: before[at].start, end: before[at].end } : line,
    );
    this.drawConnections();
    this.highlight(this.highlighted);
    this.lettering?.move(scene);
  }

  /** Given nothing, it dims nothing. */
  dimAllBut(lit: Lit | undefined): void {
    const { nodes, connections } = this.scene;
    this.lit = lit;
    this.drawNodes();
    for (const pen of ['quiet', 'through'] as const)
      this.materials.pens[pen].dimming.value = lit ? DIM.line : 1;
    this.lettering?.fade(({ kind, index }) => {
      const { opacity } = (kind === 'node' ? nodes : connections)[index];
      const isLit = lit?.[kind === 'node' ? 'nodes' : 'connections'].has(index) ?? true;
      return (isLit ? 1 : DIM.text) * (opacity < NEARLY_OPAQUE ? Math.sqrt(opacity) : 1);
    });
  }

  highlight(highlight: Highlight): void {
    const [{ lines, marks }, { nodes }, { connections }] = [(this.highlighted = highlight), this.scene, this];
    const strength = Math.sqrt(lineStrength(lines.length));
    const lit = lines.flatMap(({ index, color, weight, opacity = 1, reply }) => {
      const line = connections[index];
      if (line.implied) return [];
      return {
        ...(reply ? answered(this.scene, line, reply.reversed, this.facing) : line),
        color: color ?? line.color,
        radius: line.radius * weight,
        opacity: opacity * strength,
      };
    });
    const frames = marks.flatMap(({ index, color }): SolidInstance[] => {
      const node = nodes[index];
      const size = scale(node.size, node.enclosure ? 1 : node.part ? 1.04 : 1.32);
      const around = { ...node, size, geometry: node.model ? 'cube' : node.geometry, model: undefined };
      return (node.block ?? node.object)
        ? []
        : [{ node: around, finish: 'glass', color, opacities: [node.enclosure ? 0.25 : 1.4, 1.8] }];
    });
    const rims = marks.flatMap(({ index, color }) =>
      this.blockOf(index, false)
        .flatMap(rimStrokes)
        .filter(({ closed }) => closed)
        .map((rim) => ({ ...rim, color, opacity: 1, width: 2 * rim.width, leastPixels: 2 })),
    );
    const rings = marks.flatMap(({ index, color }) =>
      nodes[index].object ? ringAround(nodes[index], color) : [],
    );
    this.replace('highlight', [
      ...this.lineMeshes(lit, this.materials.pens.lit, ORDER.lit),
      ...this.throughFloors(lit, ORDER.lit, this.materials.pens.litThrough),
      ...drawn('marks', lineGeometry([...rims, ...rings]), this.materials.pens.rims.line, ORDER.lit),
      ...solidBatches(frames, this.materials.solids),
    ]);
  }

  nodeAt({ object, instanceId, face }: Intersection): string | undefined {
    const ids = object.parent === this ? (object.userData.nodeIds as string[] | undefined) : undefined;
    return ids?.[instanceId ?? (object as Mesh).geometry.attributes.owner.getX(face?.a ?? 0)];
  }

  /** A plain group that shares this one's geometries and materials. */
  override clone(recursive?: boolean): this {
    const copy = new Group().copy(this, recursive);
    // Text is written for the camera that is about to see it.
    copy.children.forEach(
      (child, at) => (child.onBeforeRender = this.children[at].onBeforeRender.bind(child)),
    );
    return copy as this;
  }

  /** Frees its geometries, materials and textures, and takes it out of its parent. */
  override dispose(): void {
    for (const name of this.parts.keys()) this.replace(name, []);
    this.materials.dispose();
    this.models.dispose();
    this.lettering?.dispose();
    this.removeFromParent();
  }

  private blockOf(index: number, isDim: boolean): BlockInstance[] {
    const node = this.scene.nodes[index];
    if (!node.block || node.hidden) return [];
    const [face, side] = [node.block.face, node.block.side].map((color) =>
      isDim ? mixColors(this.scene.theme.background, color, DIM.block) : color,
    );
    return [
      {
        ...node,
        block: { ...node.block, face, side },
        opacity: node.opacity < NEARLY_OPAQUE ? node.opacity : 1,
      },
    ];
  }

  /** One mesh for those that hide what is behind them, and one for those that let it show through. */
  private bodies<Body extends { id: string; opacity: number }>(
    name: string,
    all: readonly Body[],
    geometryOf: (own: Body[]) => BufferGeometry,
  ): Mesh[] {
    return (['opaque', 'ghost'] as const).flatMap((finish) => {
      const own = all.filter(({ opacity }) => opacity < 1 === (finish === 'ghost'));
      if (own.length === 0) return [];
      // Members first, so that no pixel of a plate under them is painted in vain.
      if (finish === 'opaque') own.reverse();
      const mesh = new Mesh(geometryOf(own), this.materials.blocks[finish]);
      mesh.userData.nodeIds = own.map(({ id }) => id);
      return Object.assign(mesh, {
        name: `${finish} ${name}`,
        renderOrder: finish === 'ghost' ? ORDER.ghost : 0,
      });
    });
  }

  private drawNodes(): void {
    const [{ lit }, { nodes, theme }] = [this, this.scene];
    this.gliding = undefined;
    const isDim = (index: number): boolean => lit?.nodes.has(index) === false;
    const style = solidStyler(theme);
    const solids = nodes.flatMap((node, index) =>
      node.hidden || node.block || node.object ? [] : [style(node, isDim(index))],
    );
    const blocks = outermostFirst(nodes).flatMap((index) => this.blockOf(index, isDim(index)));
    const objects = nodes.flatMap(({ object, hidden, opacity }, index) =>
      object && !hidden
        ? {
            ...nodes[index],
            object,
            opacity: opacity < NEARLY_OPAQUE ? opacity : 1,
            strength: isDim(index) ? DIM.block : 1,
          }
        : [],
    );
    const casts = ({ enclosure, block, wireframe, hidden, opacity }: SceneNode, index: number): boolean =>
      (!enclosure || block?.lying === true) &&
      !wireframe &&
      !hidden &&
      opacity >= NEARLY_OPAQUE &&
      !isDim(index);
    const shadows = shadowGeometry(nodes.filter(casts).flatMap((node) => shadowOf(node) ?? []));
    this.replace('shadows', drawn('shadows', shadows, this.materials.shadow, ORDER.shadows));
    this.replace('nodes', [
      ...solidBatches(
        solids.filter((solid) => !hasSurfaces(solid)),
        this.materials.solids,
      ),
      ...this.models.batches(solids.filter(hasSurfaces)),
      ...this.blockMeshes(blocks),
      ...this.bodies('objects', objects, (own) => objectGeometry(own, theme)),
    ]);
  }

  private drawConnections(): void {
    const lines = this.connections.filter(({ implied }) => !implied);
    const casings = casingGeometry(MODES[this.scene.mode].isUpright ? lines : []);
    this.replace('connections', [
      ...drawn('casings', casings, this.materials.casing, ORDER.casings),
      ...this.lineMeshes(lines, this.materials.pens.quiet, ORDER.quiet),
      ...this.throughFloors(lines, ORDER.quiet, this.materials.pens.through),
    ]);
  }

  /** What a floor hides of a riser shows faintly, and its heads in full. */
  private throughFloors(
    lines: readonly SceneConnection[],
    order: number,
    { line, head }: LineMaterials,
  ): Mesh[] {
    const risers = lines.filter(({ aloft }) => aloft === 'riser');
    const faint = risers.map((riser) => strokeOf({ ...riser, opacity: THROUGH_FLOOR * riser.opacity }));
    return [
      ...drawn('risers', lineGeometry(faint), line, order),
      ...drawn('heads of risers', headGeometry(risers), head, order + 1),
    ];
  }

  private blockMeshes(blocks: readonly BlockInstance[]): Mesh[] {
    const bodies = this.bodies(
      'blocks',
      blocks.filter(({ wireframe }) => !wireframe),
      blockGeometry,
    );
    const plates = blockGeometry(blocks.filter((own) => isPlate(own) && !own.wireframe));
    return [
      ...bodies,
      ...drawn('plates from behind', plates, this.materials.blocks.veil, ORDER.veil),
      ...drawn('rims', lineGeometry(blocks.flatMap(rimStrokes)), this.materials.pens.rims.line, ORDER.rims),
    ];
  }

  private lineMeshes(
    lines: readonly SceneConnection[],
    { line, head }: LineMaterials,
    order: number,
  ): Mesh[] {
    return [
      ...drawn('lines', lineGeometry(lines.map(strokeOf)), line, order),
      ...drawn('arrowheads', headGeometry(lines), head, order + 1),
    ];
  }

  private replace(name: string, meshes: Mesh[]): void {
    for (const mesh of this.parts.get(name) ?? []) {
      mesh.removeFromParent().geometry.dispose();
      if (mesh instanceof InstancedMesh) mesh.dispose();
    }
    this.parts.set(name, meshes);
    for (const mesh of meshes) this.add(mesh);
  }
}
