import type { GLTF } from '@gltf-transform/core';
import type { TriangleMesh } from '../../geometry/mesh';
import { fromHex, toLinear } from '../../geometry/rgb';
import type { Material } from '../../geometry/surface';
import { roundTo } from '../../geometry/vector';
import { cached } from '../../text/memoize';
import { concatBytes, shortFloat } from '../text-bytes';
import { pooled } from './array-pool';

const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3 } as const;
const COMPONENT_TYPES = { float: 5126, short: 5123, int: 5125 } as const;
const TARGETS = { vertices: 34962, indices: 34963 } as const;
/** Importers sort blended meshes wrongly, so what is all but opaque is drawn as opaque. */
export const NEARLY_OPAQUE = 0.9;
export const alphaModeOf = (opacity: number): 'BLEND' | undefined =>
  opacity < NEARLY_OPAQUE ? 'BLEND' : undefined;

/** With no normals, it is shaded flat. */
export type Geometry = TriangleMesh & { normals?: Float32Array };

type Finish = Pick<Material, 'metalness' | 'roughness'>;

type Numbers = Float32Array | Uint16Array | Uint32Array;
type Lists = 'nodes' | 'meshes' | 'materials' | 'accessors' | 'bufferViews' | 'animations';

/** Accessors of one kind share a buffer view. */
interface View {
  index: number;
  chunks: Uint8Array[];
  description: GLTF.IBufferView;
}

const linear = (color: string): number[] => toLinear(fromHex(color)).map((value) => roundTo(value, 1e5));

function rangeOf(values: Numbers, width: number): { min: number[]; max: number[] } {
  const [min, max]: number[][] = [[], []];
  for (let axis = 0; axis < width && axis < values.length; axis++) {
    let [least, most] = [Infinity, -Infinity];
    for (let at = axis; at < values.length; at += width) {
      least = Math.min(least, values[at]);
      most = Math.max(most, values[at]);
    }
    // Readers take these as 32-bit floats, so further digits say nothing.
    min.push(shortFloat(least));
    max.push(shortFloat(most));
  }
  return { min, max };
}

/** Gathers the lists of a glTF file and its one buffer. Each method returns the index of what it added. */
export class GltfBuilder {
  readonly json: GLTF.IGLTF & Required<Pick<GLTF.IGLTF, Lists>> = {
    asset: { version: '2.0', generator: 'merfolk-3d' },
    nodes: [],
    meshes: [],
    materials: [],
    accessors: [],
    bufferViews: [],
    animations: [],
  };
  private readonly views = new Map<string, View>();
  private readonly materials = new Map<string, number>();
  // Meshes that differ in size or place often have the same normals and triangles.
  private readonly normals = pooled((values: Float32Array) => this.accessor(values, 'VEC3', 'vertices'));
  readonly indices = pooled((values: Uint32Array) =>
    this.accessor(
      values.every((vertex) => vertex < 0xffff) ? new Uint16Array(values) : values,
      'SCALAR',
      'indices',
    ),
  );

  node(node: GLTF.INode, parent?: number): number {
    const index = this.json.nodes.push(node) - 1;
    if (parent !== undefined) this.attach(index, parent);
    return index;
  }

  attach(child: number, parent: number): void {
    (this.json.nodes[parent].children ??= []).push(child);
  }

  /** Appends the bytes to the view called `kind`. */
  store(
    kind: string,
    bytes: Uint8Array,
    layout: Partial<GLTF.IBufferView> = {},
  ): [view: number, offset: number] {
    const view = cached(this.views, kind, () => {
      const description = { buffer: 0, byteLength: 0, ...layout };
      return { index: this.json.bufferViews.push(description) - 1, chunks: [], description };
    });
    view.chunks.push(bytes);
    view.description.byteLength += bytes.length;
    return [view.index, view.description.byteLength - bytes.length];
  }

  accessor(
    values: Numbers,
    type: keyof typeof COMPONENTS,
    use?: keyof typeof TARGETS,
    ranged = false,
  ): number {
    const width = COMPONENTS[type];
    const number = values instanceof Float32Array ? 'float' : values instanceof Uint16Array ? 'short' : 'int';
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    const layout = { target: use && TARGETS[use], byteStride: use === 'vertices' ? 4 * width : undefined };
    const [bufferView, byteOffset] = this.store(`${use} ${type} ${number}`, bytes, layout);
    const [componentType, count] = [COMPONENT_TYPES[number], values.length / width];
    const range = ranged ? rangeOf(values, width) : undefined;
    return this.json.accessors.push({ bufferView, byteOffset, componentType, count, type, ...range }) - 1;
  }

  /** A primitive without its material. */
  geometry({ positions, normals, indices }: Geometry): GLTF.IMeshPrimitive {
    const POSITION = this.accessor(positions, 'VEC3', 'vertices', true);
    const attributes = { POSITION, ...(normals && { NORMAL: this.normals(normals) }) };
    return { attributes, indices: this.indices(indices) };
  }

  mesh(primitives: GLTF.IMeshPrimitive[], name?: string): number {
    return this.json.meshes.push({ name, primitives }) - 1;
  }

  material(color: string, opacity: number, { metalness, roughness }: Finish): number {
    const name = opacity < 1 ? `${color} at ${opacity}` : color;
    return cached(this.materials, name, () => {
      const baseColorFactor = [...linear(color), opacity];
      const pbrMetallicRoughness = { baseColorFactor, metallicFactor: metalness, roughnessFactor: roughness };
      return this.json.materials.push({ name, pbrMetallicRoughness, alphaMode: alphaModeOf(opacity) }) - 1;
    });
  }

  /** Declares an extension, and returns its name. */
  uses(extension: string, required = false): string {
    for (const list of required
      ? (['extensionsUsed', 'extensionsRequired'] as const)
      : (['extensionsUsed'] as const))
      if (!this.json[list]?.includes(extension)) (this.json[list] ??= []).push(extension);
    return extension;
  }

  /** A material that needs no light. Importers without the extension show it matt. */
  unlitMaterial(material: GLTF.IMaterial, color: string, opacity = 1): number {
    this.uses('KHR_materials_unlit');
    const baseColorFactor = [...linear(color), opacity];
    const pbrMetallicRoughness = { baseColorFactor, metallicFactor: 0, ...material.pbrMetallicRoughness };
    const extensions = { KHR_materials_unlit: {} };
    return this.json.materials.push({ ...material, pbrMetallicRoughness, extensions }) - 1;
  }

  /** Lays the views out in one buffer, each on a multiple of four bytes. */
  binary(): Uint8Array {
    const chunks: Uint8Array[] = [];
    let offset = 0;
    for (const view of this.views.values()) {
      const padding = -view.description.byteLength & 3;
      view.description.byteOffset = offset;
      for (const chunk of view.chunks) chunks.push(chunk);
      chunks.push(new Uint8Array(padding));
      offset += view.description.byteLength + padding;
    }
    return concatBytes(chunks);
  }
}
