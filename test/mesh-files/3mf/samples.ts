import { encode } from 'fast-png';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { mergeMeshes, uuidFrom, write3mf, type BeamLattice, type Document3mf } from '../../../src/3mf';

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

/** Two beams 10 long: a round one along x, and a flat-ended cone along y with a red ball at its tip. */
export const latticed = (changes: Partial<BeamLattice> = {}): Document3mf => ({
  resources: [
    { kind: 'colorGroup', id: 1, entries: ['#0000FF', '#FF0000'] },
    {
      kind: 'object',
      id: 2,
      mesh: { ...corner(), positions: corner().positions.map((value) => 0.7 * value - 1) },
    },
    {
      kind: 'object',
      id: 3,
      propertyId: 1,
      propertyIndex: 0,
      mesh: {
        positions: corner().positions,
        indices: new Uint32Array(),
        beamLattice: {
          minLength: 0.01,
          radius: 1,
          ballMode: 'mixed',
          ballRadius: 3,
          beams: [
            { v1: 0, v2: 1 },
            { v1: 0, v2: 2, r1: 2, r2: 1, cap1: 'butt', cap2: 'butt' },
          ],
          beamSets: [{ name: 'All', identifier: 'all', beams: [0, 1], balls: [0] }],
          balls: [{ vertex: 2, propertyIndex: 1 }],
          ...changes,
        },
      },
    },
  ],
  build: [{ objectId: 3 }],
});

const slice = (zTop: number) => ({
  zTop,
  vertices: [
    { x: 0, y: 0 },
    { x: 5, y: 0 },
    { x: 0, y: 5 },
  ],
  polygons: [{ start: 0, segments: [{ end: 1 }, { end: 2 }, { end: 0 }] }],
});

/** Its slices are in a model part of their own. */
export const sliced = (): Document3mf => ({
  resources: [
    { kind: 'sliceStack', id: 1, zBottom: 0, references: [{ sliceStackId: 1, path: '/2D/a.model' }] },
    { kind: 'object', id: 2, sliceStackId: 1, meshResolution: 'lowres', mesh: corner() },
  ],
  build: [{ objectId: 2 }],
  models: [
    {
      path: '/2D/a.model',
      resources: [{ kind: 'sliceStack', id: 1, zBottom: 0, slices: [slice(1), slice(2)] }],
      build: [],
    },
  ],
});

/** 3MF 0.93: object 0, green but for one red triangle. */
export const version093 = () =>
  edited(
    plain(),
    ['core/2015/02', '2013/01'],
    [
      '<object id="1"',
      '<color id="0" value="#00FF00"/>\n<color id="1" value="#FF0000"/>\n<material id="2"/>\n<object id="0" colorid="0"',
    ],
    ['v3="1"', 'v3="1" colorid="1,1,1" materialid="2"'],
    ['objectid="1"', 'objectid="0"'],
  );

/** As PrusaSlicer saves a part with a second, five times larger volume of this type. */
export const withVolume = (type: string): Document3mf => ({
  resources: [
    {
      kind: 'object',
      id: 1,
      mesh: mergeMeshes([corner(), { ...corner(), positions: corner().positions.map((value) => 5 * value) }]),
    },
  ],
  build: [{ objectId: 1 }],
  attachments: [
    {
      path: '/Metadata/Slic3r_PE_model.config',
      contentType: 'application/xml',
      data: strToU8(`<config><object id="1">
<volume firstid="0" lastid="3"><metadata type="volume" key="volume_type" value="ModelPart"/></volume>
<volume firstid="4" lastid="7"><metadata type="volume" key="volume_type" value="${type}"/></volume></object></config>`),
    },
  ],
});
