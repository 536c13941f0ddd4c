import { RUN_KINDS } from '../../grammar/runs';
import { ConnectionType, DIAGRAM_KINDS, GeometryType, LINE_STYLES, NodeType } from '../../grammar/vocabulary';
import { LOOKS, MODES } from '../../layouts/modes';
import { ALGORITHMS } from '../../layouts/types';
import { IMAGE_MEDIA_TYPES, WRAP_MODES } from '../geometry/surface';
import { ASPECT_RANGE } from './aspect';
import { DETAIL_SCHEMA } from './detail';
import { THEMES } from './palette';

// Read at build time only: scripts/generate.mjs writes the published JSON and a validator from it.

type Schema = Record<string, unknown>;

const string = { type: 'string' };
const number = { type: 'number' };
const boolean = { type: 'boolean' };
const fraction = { type: 'number', minimum: 0, maximum: 1 };
const positive = { type: 'number', exclusiveMinimum: 0 };
const metadata = { type: 'object' };
const list = (items: Schema): Schema => ({ type: 'array', items });
const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const vector = ref('vector');
const ids = list(string);

/** Other keys are allowed, so that a later release can add some. */
function object(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

const run = object(
  { text: string },
  {
    ...Object.fromEntries(['bold', 'italic', 'code', 'strike', 'underline'].map((key) => [key, boolean])),
    script: { enum: ['super', 'sub'] },
    color: string,
    kind: { enum: RUN_KINDS },
    inset: ref('inset'),
  },
);
const graphic = object(
  { name: string, width: positive, height: positive },
  {
    svg: string,
    image: { ...string, pattern: '^data:image/(png|jpeg);base64,[A-Za-z0-9+/=]*$' },
    isColored: boolean,
  },
);

const node = object(
  {
    id: string,
    type: { enum: Object.values(NodeType) },
    name: string,
    geometry: { enum: Object.values(GeometryType) },
    transform: object({
      position: vector,
      rotation: vector,
      scale: object({ x: positive, y: positive, z: positive }),
    }),
    visual: object(
      { color: string, opacity: fraction, wireframe: boolean },
      {
        paint: object(
          {},
          { fill: string, stroke: string, text: string, dashed: boolean, isFillOnly: boolean },
        ),
      },
    ),
    metadata,
    children: ids,
    parents: ids,
    isContainer: boolean,
  },
  {
    description: string,
    parent: string,
    shape: string,
    object: string,
    icon: ref('inset'),
    runs: ref('runs'),
    rows: list(list(string)),
    direction: { enum: ['TB', 'BT', 'LR', 'RL'] },
    holds: { type: 'integer', minimum: 1 },
    nameOffset: vector,
    lifeline: object(
      { length: number, activations: list(object({ from: number, to: number, level: number })) },
      { isDestroyed: boolean, isMirrored: boolean },
    ),
    tethers: list(object({ nodeId: string, points: { ...list(vector), minItems: 2 } })),
    lot: { ...list(positive), minItems: 2, maxItems: 2 },
    group: { type: 'integer', minimum: 0 },
    boundingBox: ref('box'),
    faces: list(object({ id: string, normal: vector, center: vector, vertices: list(vector) })),
  },
);

const connection = object(
  {
    id: string,
    type: { enum: Object.values(ConnectionType) },
    source: ref('end'),
    target: ref('end'),
    arrowStart: boolean,
    arrowEnd: boolean,
    visual: object(
      { color: string, opacity: fraction, lineStyle: { enum: LINE_STYLES } },
      { label: object({ text: string }) },
    ),
    metadata,
    waypoints: list(vector),
    flowPaths: ids,
  },
  { label: string, runs: ref('runs'), labelPosition: vector },
);

const flowStep = object(
  { from: string, to: string },
  { connectionId: string, label: string, note: string, isReply: { type: 'boolean' } },
);

const step = { kind: string, value: string };
const fragment = object({
  left: number,
  right: number,
  bottom: number,
  level: number,
  branches: { ...list(object({ ...step, top: number }, { runs: ref('runs') })), minItems: 1 },
});

const place = { type: 'integer', minimum: 0 };
const mesh = { positions: list(number), indices: list(place) };
const linearColor = { ...list(fraction), minItems: 3, maxItems: 3 };
const textureMap = object(
  { image: place, uvSet: place, wrapU: { enum: WRAP_MODES }, wrapV: { enum: WRAP_MODES } },
  { nearest: boolean, strength: number },
);
const material = object(
  { metalness: fraction, roughness: fraction, maps: { type: 'object', additionalProperties: textureMap } },
  {
    name: string,
    color: linearColor,
    emissive: linearColor,
    alphaMode: { enum: ['BLEND', 'MASK'] },
    opacity: fraction,
    alphaCutoff: fraction,
    doubleSided: boolean,
    unlit: boolean,
  },
);
const model = object(
  { path: string, extent: vector, parts: list(object(mesh, { color: string })) },
  {
    surfaces: list(
      object(
        { ...mesh, normals: list(number), uvs: list(list(number)), material },
        { tints: list(fraction) },
      ),
    ),
    images: list(object({ mediaType: { enum: IMAGE_MEDIA_TYPES }, data: string })),
  },
);

const contents = {
  nodes: list(ref('node')),
  connections: list(ref('connection')),
  flowPaths: list(ref('flowPath')),
  metadata,
};
const layout = object({
  algorithm: { enum: [...ALGORITHMS, 'none'] },
  nodeSpacing: positive,
  layers: place,
  nesting: boolean,
  seed: place,
});

export const graphSchema: Schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'A merfolk-3d graph',
  description: 'Positions are in world space, and y is up. Boxes and faces follow from the transforms.',
  ...object(
    {
      formatVersion: { enum: [1] },
      id: string,
      name: string,
      ...contents,
      camera: object({ position: vector, target: vector }),
    },
    {
      description: string,
      bounds: ref('box'),
      notation: object(
        { kind: { enum: DIAGRAM_KINDS } },
        { timeline: list(object(step, { runs: ref('runs') })) },
      ),
      placement: object({ mode: { enum: Object.keys(MODES) } }),
      fragments: list(fragment),
      stepLines: list(
        object({ id: string, points: { ...list(vector), minItems: 2 } }, { labelPosition: vector }),
      ),
      visual: object(
        { theme: { enum: THEMES }, metalness: fraction, roughness: fraction },
        {
          background: string,
          text: string,
          own: object({}, { shade: { enum: ['dark', 'light'] }, background: string, text: string }),
          dialect: string,
          detail: DETAIL_SCHEMA,
          look: { enum: LOOKS },
          aspect: ASPECT_RANGE,
          flow: string,
          colorBy: string,
          legend: ref('legend'),
        },
      ),
      groups: list(object({ parent: { type: 'integer', minimum: -1 }, position: vector, size: vector })),
      closed: object({ ids, ...contents }, { layout, legend: ref('legend') }),
      models: list(model),
      graphics: list(graphic),
    },
  ),
  definitions: {
    vector: object({ x: number, y: number, z: number }),
    box: object({ min: vector, max: vector, center: vector, size: vector }),
    end: object({ nodeId: string }, { faceId: string, anchor: vector }),
    inset: object({ graphic: string, width: positive, height: positive }, { depth: number, text: string }),
    runs: { type: 'object', additionalProperties: list(run) },
    node,
    connection,
    flowPath: object(
      { id: string, name: string, nodeSequence: ids, connectionIds: ids },
      { steps: list(flowStep), metadata },
    ),
    legend: list(object({ label: string }, { nodes: ids, connections: ids, breaches: ids, inside: ids })),
  },
};
