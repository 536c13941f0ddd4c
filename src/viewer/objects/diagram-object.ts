import { Group, InstancedMesh, Mesh, type BufferGeometry, type Intersection, type Material } from 'three';
import { scale } from '../../geometry/vector';
import { lineColor, lineStrength } from '../../scene/look';
import { quietLines } from '../../scene/quiet-lines';
import { remembered } from '../../scene/remembered';
import { smoothed } from '../../scene/smooth';
import type { Scene } from '../../scene/types';
import { headGeometry, lineGeometry, type Stroke } from './line-geometry';
import { lineMaterials, type LineMaterials } from './line-materials';
import { solidBatches, solidStyler, type SolidInstance } from './solid-batches';
import { solidMaterial, type Finish } from './solid-materials';

export interface Highlight {
  /** Connections to draw at full strength; in `color` if it is given, and `weight` times as wide. */
  lines: { index: number; color?: string; weight: number; opacity?: number }[];
  /** Nodes to draw a frame around. */
  marks: { index: number; color: string }[];
}

const MOST_SMOOTHED = 2000;

/** A scene as three.js meshes: a handful, however many nodes and connections it has. */
export class DiagramObject extends Group {
  private readonly finishes: Record<Finish, Material>;
  private readonly quiet = lineMaterials(0);
  private readonly lit = lineMaterials(1);
  private readonly parts = new Map<string, Mesh[]>();
  private readonly scene: Scene;
  private readonly namesMaterial?: Material;

  /** It takes `names` over, and frees them with the rest. */
  constructor(scene: Scene, names?: Mesh<BufferGeometry, Material>) {
    super();
    this.scene = scene;
    this.name = scene.title;
    const finish = (name: Finish): Material => solidMaterial(name, scene.material);
    this.finishes = {
      opaque: finish('opaque'),
      ghost: finish('ghost'),
      glass: finish('glass'),
      frame: finish('frame'),
    };
    const { lines, strength } = quietLines(scene);
    this.quiet.strength.value = strength;
    this.replace('connections', this.lineMeshes(lines, this.quiet, 3));
    this.dimAllBut(undefined);
    this.replace('names', names ? [names] : []);
    this.namesMaterial = names?.material;
  }

  /** Dims the connections and the other nodes; or, given nothing, dims nothing. */
  dimAllBut(nodes: ReadonlySet<number> | undefined): void {
    const style = solidStyler(this.scene.theme);
    const instances = this.scene.nodes.flatMap((node, index) =>
      node.hidden ? [] : [style(node, !!nodes && !nodes.has(index))],
    );
    this.replace('nodes', solidBatches(instances, this.finishes));
    this.quiet.dimming.value = nodes ? 0.22 : 1;
  }

  highlight({ lines, marks }: Highlight): void {
    const { nodes, connections, theme } = this.scene;
    const colorOf = remembered((color: string) => lineColor(color, theme));
    const strokes = lines.flatMap(({ index, color, weight, opacity = 1 }) => {
      const line = connections[index];
      return line.implied
        ? []
        : [{ ...line, color: color ?? colorOf(line.color), radius: line.radius * weight, opacity }];
    });
    const frames = marks.map(({ index, color }): SolidInstance => {
      const node = nodes[index];
      const size = scale(node.size, node.enclosure ? 1 : 1.32);
      const geometry = node.model ? 'cube' : node.geometry;
      return {
        node: { ...node, size, geometry, model: undefined },
        finish: 'glass',
        color,
        opacities: [node.enclosure ? 0.25 : 1.4, 1.8],
      };
    });
    this.lit.strength.value = Math.sqrt(lineStrength(strokes.length));
    this.replace('highlight', [
      ...this.lineMeshes(strokes, this.lit, 5),
      ...solidBatches(frames, this.finishes),
    ]);
  }

  nodeAt({ object, instanceId }: Intersection): string | undefined {
    const ids = object.parent === this ? (object.userData.nodeIds as string[] | undefined) : undefined;
    return ids?.[instanceId ?? -1];
  }

  /** A plain group that shares this one's geometries and materials. */
  override clone(recursive?: boolean): this {
    return new Group().copy(this, recursive) as this;
  }

  /** Frees its geometries and materials, and takes it out of its parent. */
  override dispose(): void {
    for (const name of this.parts.keys()) this.replace(name, []);
    const lines = [this.quiet, this.lit].flatMap(({ line, head }) => [line, head]);
    for (const material of [...Object.values(this.finishes), ...lines]) material.dispose();
    this.namesMaterial?.dispose();
    this.removeFromParent();
  }

  private lineMeshes(strokes: readonly Stroke[], { line, head }: LineMaterials, order: number): Mesh[] {
    const curves =
      strokes.length > MOST_SMOOTHED
        ? strokes
        : strokes.map((line) => ({ ...line, points: smoothed(line.points) }));
    const parts: [string, BufferGeometry, Material][] = [
      ['lines', lineGeometry(curves), line],
      ['arrowheads', headGeometry(curves), head],
    ];
    return parts
      .filter(([, geometry]) => geometry.attributes.position.count > 0)
      .map(([name, geometry, material], index) =>
        // The shader gives these their width, so a ray can never hit them.
        Object.assign(new Mesh(geometry, material), { name, renderOrder: order + index, raycast: () => {} }),
      );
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
