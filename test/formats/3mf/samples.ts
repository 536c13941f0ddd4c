import { encode } from 'fast-png';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { uuidFrom, write3mf, type Document3mf } from '../../../src/3mf';

/** A tetrahedron with three edges of 10 along the axes: its volume is 1000 / 6. */
export const corner = () => ({
  positions: Float32Array.of(0, 0, 0, 10, 0, 0, 0, 10, 0, 0, 0, 10),
  indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3),
});

/** Red and green above, blue and half-transparent white below. */
export const PNG = encode({
  width: 2,
  height: 2,
  data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 128),
});

export const moved = (x: number, y = 0, z = 0) => [1, 0, 0, 0, 1, 0, 0, 0, 1, x, y, z];

export const plain = (): Document3mf => ({
  resources: [{ kind: 'object', id: 1, mesh: corner() }],
  build: [{ objectId: 1 }],
});

/** Every kind of property group, on one object that is built twice through components. */
export const painted = (): Document3mf => ({
  path: '/3D/3dmodel.model',
  unit: 'centimeter',
  language: 'en',
  metadata: [{ name: 'Title', value: 'Nuts & <bolts>\n"two"', preserve: true }],
  resources: [
    {
      kind: 'baseMaterials',
      id: 1,
      entries: [
        { name: 'Red', color: '#FF0000' },
        { name: 'Blue', color: '#0000FF' },
      ],
    },
    { kind: 'colorGroup', id: 2, entries: ['#000000', '#20C040'] },
    { kind: 'texture', id: 3, path: '/3D/Textures/four.png', contentType: 'image/png', tileStyleU: 'clamp' },
    {
      kind: 'textureGroup',
      id: 4,
      textureId: 3,
      entries: [
        { u: 0.25, v: 0.25 },
        { u: 0.75, v: 0.25 },
      ],
    },
    { kind: 'compositeMaterials', id: 5, baseMaterialsId: 1, materialIndices: [0, 1], entries: [[0.8, 0.2]] },
    { kind: 'multiProperties', id: 6, layerIds: [2, 4], blendMethods: ['mix'], entries: [[0, 1]] },
    {
      kind: 'object',
      id: 7,
      name: 'Corner',
      propertyId: 2,
      propertyIndex: 1,
      mesh: {
        ...corner(),
        properties: Int32Array.of(-1, -1, -1, -1, 4, 0, 0, 0, 5, 0, -1, -1, 6, 0, -1, -1),
      },
    },
    { kind: 'object', id: 8, components: [{ objectId: 7 }, { objectId: 7, transform: moved(20) }] },
  ],
  build: [{ objectId: 8, partNumber: 'A-1', transform: moved(0, 5) }],
  attachments: [{ path: '/3D/Textures/four.png', contentType: 'image/png', data: PNG }],
});

/** The mesh in a model part of its own, as Bambu Studio saves a project. */
export const split = (): Document3mf => ({
  requiredExtensions: ['p'],
  resources: [
    {
      kind: 'object',
      id: 1,
      uuid: uuidFrom('a'),
      components: [{ objectId: 1, path: '/3D/Objects/a.model', uuid: uuidFrom('b') }],
    },
  ],
  build: [{ objectId: 1, uuid: uuidFrom('c') }],
  buildUuid: uuidFrom('d'),
  models: [
    {
      path: '/3D/Objects/a.model',
      resources: [{ kind: 'object', id: 1, uuid: uuidFrom('e'), mesh: corner() }],
      build: [],
    },
  ],
});

export const MODEL = '3D/3dmodel.model';

export type Edit = [from: string | RegExp, to: string, part?: string];

/** The document's file with text replaced in its parts. An edit that changes nothing is a mistake in the test. */
export function edited(document: Document3mf, ...edits: Edit[]) {
  const parts = unzipSync(write3mf(document));
  for (const [from, to, part = MODEL] of edits) {
    const before = strFromU8(parts[part]);
    if (before.replace(from, to) === before) throw new Error(`${part} has no ${String(from)}`);
    parts[part] = strToU8(before.replace(from, to));
  }
  return zipSync(parts);
}

/** The document's file with whole parts added, replaced or, where undefined, removed. */
export function repacked(document: Document3mf, changes: Record<string, Uint8Array | undefined>) {
  const parts = Object.entries({ ...unzipSync(write3mf(document)), ...changes });
  return zipSync(Object.fromEntries(parts.flatMap(([name, data]) => (data ? [[name, data]] : []))));
}

export const modelText = (bytes: Uint8Array) => strFromU8(unzipSync(bytes)[MODEL]);
