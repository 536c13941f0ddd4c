// Small glTF files around one tetrahedron, compressed by the formats' own encoders.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import createWebpEncoder from '@jsquash/webp/codec/enc/webp_enc.js';
import { defaultOptions } from '@jsquash/webp/meta.js';
import type { EncoderModule } from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { PNG } from './3mf/samples';

const require = createRequire(import.meta.url);

export const POSITIONS = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3);
const INDICES = Uint16Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3);
const UVS = Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1);
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

const bytesOf = (view: ArrayBufferView) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
const uriOf = (view: ArrayBufferView, type = 'application/octet-stream') =>
  `data:${type};base64,${bytesOf(view).toString('base64')}`;

/** A wedge 1 by 2 by 3. `change` edits its JSON, and `add` gives the index of a new accessor. */
export function wedge(
  change: (
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- samples break the schema on purpose
    json: any,
    add: (values: Float32Array | Uint16Array, type: keyof typeof WIDTHS) => number,
  ) => void = () => undefined,
) {
  const json = {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [] as object[],
    bufferViews: [] as object[],
    buffers: [] as object[],
  };
  const add = (values: Float32Array | Uint16Array, type: keyof typeof WIDTHS) => {
    const { byteLength } = values;
    const buffer = json.buffers.push({ byteLength, uri: uriOf(values) }) - 1;
    const bufferView = json.bufferViews.push({ buffer, byteLength }) - 1;
    const componentType = values instanceof Float32Array ? 5126 : 5123;
    return json.accessors.push({ bufferView, componentType, type, count: values.length / WIDTHS[type] }) - 1;
  };
  Object.assign(json.accessors[add(POSITIONS, 'VEC3')], { min: [0, 0, 0], max: [1, 2, 3] });
  add(INDICES, 'SCALAR');
  change(json, add);
  return JSON.stringify(json);
}

const requiring = (name: string) => ({ extensionsUsed: [name], extensionsRequired: [name] });

/** Bound 10 along x from its joint, under a node that scales by 2. Its own node's scale must not count. */
export const skinned = wedge((json, add) => {
  json.nodes = [
    { scale: [2, 2, 2], children: [1, 2] },
    { name: 'still' },
    { translation: [0, 0, 4] },
    { mesh: 0, skin: 0 },
  ];
  json.nodes[3].scale = [100, 100, 100];
  json.scenes[0].nodes = [0, 3];
  const inverse = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -10, 0, 0, 1];
  json.skins = [
    { joints: [1, 2], inverseBindMatrices: add(Float32Array.of(...inverse, ...inverse), 'MAT4') },
  ];
  Object.assign(json.meshes[0].primitives[0].attributes, {
    JOINTS_0: add(Uint16Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0), 'VEC4'),
    WEIGHTS_0: add(Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0), 'VEC4'),
  });
  const input = add(Float32Array.of(0, 1), 'SCALAR');
  Object.assign(json.accessors[input], { min: [0], max: [1] });
  const output = add(Float32Array.of(0, 0, 4, 0, 0, 9), 'VEC3');
  json.animations = [
    {
      name: 'nod',
      samplers: [{ input, output }],
      channels: [{ sampler: 0, target: { node: 2, path: 'translation' } }],
    },
  ];
});

/** The target stretches x by 4. The mesh's weight is a half, and its second node's is 1. */
export const morphed = wedge((json, add) => {
  json.meshes[0].primitives[0].targets = [
    { POSITION: add(Float32Array.of(0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0), 'VEC3') },
  ];
  json.meshes[0].weights = [0.5];
  json.scenes[0].nodes.push(json.nodes.push({ mesh: 0, weights: [1] }) - 1);
});

export const instanced = wedge((json, add) => {
  const attributes = {
    TRANSLATION: add(Float32Array.of(0, 0, 0, 10, 0, 0), 'VEC3'),
    ROTATION: add(Float32Array.of(0, 0, 0, 1, 0, 0, 1, 0), 'VEC4'),
    SCALE: add(Float32Array.of(1, 1, 1, 1, 1, 2), 'VEC3'),
  };
  Object.assign(json.nodes[0], { scale: [2, 1, 1], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  Object.assign(json, requiring('EXT_mesh_gpu_instancing'));
});

export const textured = wedge((json, add) => {
  Object.assign(json.meshes[0].primitives[0], { material: 0 }).attributes.TEXCOORD_0 = add(UVS, 'VEC2');
  json.meshes[0].primitives[0].attributes.NORMAL = add(
    Float32Array.of(1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0),
    'VEC3',
  );
  json.nodes[0].rotation = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
  const moved = { KHR_texture_transform: { offset: [0.5, 0] } };
  json.materials = [
    {
      name: 'Logo',
      pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0.25, roughnessFactor: 0.5 },
      emissiveTexture: { index: 0, extensions: moved },
      emissiveFactor: [0.1, 0.2, 0.3],
      alphaMode: 'MASK',
      doubleSided: true,
    },
  ];
  Object.assign(json, {
    extensionsUsed: ['KHR_texture_transform'],
    images: [{ uri: uriOf(PNG, 'image/png') }],
  });
  Object.assign(json, {
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ wrapS: 33071, magFilter: 9728 }],
  });
});

async function dracoBytes() {
  const draco: EncoderModule = await require('draco3dgltf').createEncoderModule();
  const [builder, mesh, out] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
  builder.AddFacesToMesh(mesh, 4, Uint32Array.from(INDICES));
  builder.AddFloatAttribute(mesh, draco.POSITION, 4, 3, POSITIONS);
  builder.AddUInt8Attribute(
    mesh,
    draco.COLOR,
    4,
    3,
    new Uint8Array(12).map((_, at) => (at % 3 === 1 ? 255 : 0)),
  );
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out);
  return new Int8Array(length).map((_, at) => out.GetValue(at));
}
const packedByDraco = await dracoBytes();

/** Green, by its vertices. */
export const draco = wedge((json) => {
  const { byteLength } = packedByDraco;
  Object.assign(json, requiring('KHR_draco_mesh_compression'));
  Object.assign(json, {
    buffers: [{ byteLength, uri: uriOf(packedByDraco) }],
    bufferViews: [{ buffer: 0, byteLength }],
  });
  for (const accessor of json.accessors) delete accessor.bufferView;
  const [primitive] = json.meshes[0].primitives;
  primitive.attributes.COLOR_0 =
    json.accessors.push({ componentType: 5121, normalized: true, type: 'VEC3', count: 4 }) - 1;
  primitive.extensions = {
    KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION: 0, COLOR_0: 1 } },
  };
});

await MeshoptEncoder.ready;

export const meshopt = wedge((json) => {
  Object.assign(json, requiring('EXT_meshopt_compression'));
  json.buffers = [{ byteLength: 72, extensions: { EXT_meshopt_compression: { fallback: true } } }];
  const views = [
    [POSITIONS, 4, 12, 'ATTRIBUTES', 0],
    [INDICES, 12, 2, 'TRIANGLES', 48],
  ] as const;
  json.bufferViews = views.map(([values, count, byteStride, mode, byteOffset]) => {
    const packed = MeshoptEncoder.encodeGltfBuffer(bytesOf(values), count, byteStride, mode);
    const buffer = json.buffers.push({ byteLength: packed.length, uri: uriOf(packed) }) - 1;
    const extensions = {
      EXT_meshopt_compression: { buffer, byteLength: packed.length, count, byteStride, mode },
    };
    return { buffer: 0, byteOffset, byteLength: values.byteLength, extensions };
  });
});

const webpEncoder = await createWebpEncoder({
  wasmBinary: readFileSync(require.resolve('@jsquash/webp/codec/enc/webp_enc.wasm')),
});

/** Red all over, 5 by 3 pixels. With alpha, a lossy image takes the third of WebP's layouts. */
export const redWebp = (lossless: number, alpha = 255) =>
  webpEncoder.encode(
    new Uint8Array(60).map((_, at) => [255, 0, 0, alpha][at % 4]),
    5,
    3,
    { ...defaultOptions, lossless },
  )!;

export const webp = wedge((json, add) => {
  Object.assign(json.meshes[0].primitives[0], { material: 0 }).attributes.TEXCOORD_0 = add(UVS, 'VEC2');
  json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }];
  json.textures = [{ extensions: { EXT_texture_webp: { source: 0 } } }];
  Object.assign(json, {
    images: [{ uri: uriOf(redWebp(1), 'image/webp') }],
    ...requiring('EXT_texture_webp'),
  });
});
