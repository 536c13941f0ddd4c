import { ConnectionType, GeometryType, LINE_STYLES, NodeType } from '../../grammar/vocabulary';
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
    visual: object({ color: string, opacity: fraction, wireframe: boolean }),
    metadata,
    children: ids,
    parents: ids,
    isContainer: boolean,
  },
  {
    description: string,
    parent: string,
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
  { label: string },
);

const modelPart = object(
  { positions: list(number), indices: list({ type: 'integer', minimum: 0 }) },
  { color: string },
);

export const graphSchema: Schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'A merfolk-3d graph',
  description: 'Positions are in world space, and y is up. Boxes and faces follow from the transforms.',
  ...object(
    {
      formatVersion: { enum: [1] },
      id: string,
      name: string,
      nodes: list(ref('node')),
      connections: list(ref('connection')),
      flowPaths: list(
        object({ id: string, name: string, nodeSequence: ids, connectionIds: ids }, { metadata }),
      ),
      metadata,
      camera: object({ position: vector, target: vector }),
    },
    {
      description: string,
      bounds: ref('box'),
      visual: object(
        { theme: { enum: THEMES }, metalness: fraction, roughness: fraction },
        { background: string, text: string },
      ),
      models: list(object({ path: string, extent: vector, parts: list(modelPart) })),
    },
  ),
  definitions: {
    vector: object({ x: number, y: number, z: number }),
    box: object({ min: vector, max: vector, center: vector, size: vector }),
    end: object({ nodeId: string }, { faceId: string, anchor: vector }),
    node,
    connection,
  },
};
