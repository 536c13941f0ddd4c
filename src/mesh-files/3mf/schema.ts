// The XML schemas of 3MF Core, Materials and Production, and where each piece goes in a document.
// The reader, the writer and the check of hand-made documents all follow this one table.
import { MILLIMETRES_PER_UNIT, OBJECT_TYPES } from './document';
import { MESH_RESOLUTIONS } from './extensions';
import { BLEND_METHODS, FILTERS, IMAGE_TYPES, TILE_STYLES } from './materials';
import {
  anyNumber,
  entries,
  expected,
  list,
  optional,
  required,
  resource,
  values,
  vital,
  wrapper,
  type ElementRule,
} from './rules';
import { BEAM_LATTICE, SLICE_STACK } from './schema-extensions';
import {
  BOOLEAN,
  COLOR,
  FRACTION,
  ID,
  INDEX,
  listOf,
  MATRIX,
  NUMBER,
  oneOf,
  PATH,
  TEXT,
  UUID,
} from './values';

const name = expected('name', TEXT);
const uuid = optional('p:UUID', UUID, 'uuid');
const partNumber = optional('partnumber', TEXT, 'partNumber');
const display = optional('displaypropertiesid', ID, 'displayPropertiesId');
const roughness = optional('roughness', NUMBER);
const reference = [
  required('objectid', ID, 'objectId'),
  vital(optional('transform', MATRIX)),
  vital(optional('p:path', PATH, 'path')),
  uuid,
];

const metadata = {
  ...list('metadata', 'metadata', [name, optional('preserve', BOOLEAN), optional('type', TEXT)]),
  text: true,
};
const metadataGroup = wrapper('metadatagroup', '?', [metadata]);

export const VERTEX = list(
  'vertex',
  'positions',
  ['x', 'y', 'z'].map((axis) => required(axis, NUMBER)),
);
export const TRIANGLE = list('triangle', 'indices', [
  ...['v1', 'v2', 'v3'].map((corner) => required(corner, INDEX)),
  optional('pid', ID),
  ...['p1', 'p2', 'p3'].map((corner) => optional(corner, INDEX)),
]);
export const TRIANGLES = wrapper('triangles', '1', [TRIANGLE]);
export const MESH: ElementRule = {
  ...wrapper('mesh', '?', [wrapper('vertices', '1', [VERTEX]), TRIANGLES, BEAM_LATTICE]),
  field: 'mesh',
};

export const RESOURCES = wrapper('resources', '1', [
  resource(
    'basematerials',
    'baseMaterials',
    [{ ...display, name: 'm:displaypropertiesid' }],
    entries('base', name, required('displaycolor', COLOR, 'color')),
  ),
  resource('m:colorgroup', 'colorGroup', [display], values('m:color', required('color', COLOR))),
  resource('m:texture2d', 'texture', [
    required('path', PATH),
    expected('contenttype', oneOf(IMAGE_TYPES), 'contentType'),
    optional('tilestyleu', oneOf(TILE_STYLES), 'tileStyleU'),
    optional('tilestylev', oneOf(TILE_STYLES), 'tileStyleV'),
    optional('filter', oneOf(FILTERS)),
    optional('box', listOf(NUMBER, 4, 4)),
  ]),
  resource(
    'm:texture2dgroup',
    'textureGroup',
    [required('texid', ID, 'textureId'), display],
    entries('m:tex2coord', required('u', NUMBER), required('v', NUMBER)),
  ),
  resource(
    'm:compositematerials',
    'compositeMaterials',
    [
      required('matid', ID, 'baseMaterialsId'),
      required('matindices', listOf(INDEX), 'materialIndices'),
      display,
    ],
    values('m:composite', required('values', listOf(FRACTION))),
  ),
  resource(
    'm:multiproperties',
    'multiProperties',
    [
      required('pids', listOf(ID), 'layerIds'),
      optional('blendmethods', listOf(oneOf(BLEND_METHODS), 0), 'blendMethods'),
    ],
    values('m:multi', required('pindices', listOf(INDEX))),
  ),
  resource(
    'm:pbspeculardisplayproperties',
    'specularDisplay',
    [],
    entries(
      'm:pbspecular',
      name,
      optional('specularcolor', COLOR, 'specularColor'),
      optional('glossiness', NUMBER),
    ),
  ),
  resource(
    'm:pbmetallicdisplayproperties',
    'metallicDisplay',
    [],
    entries('m:pbmetallic', name, optional('metallicness', NUMBER), roughness),
  ),
  resource(
    'm:translucentdisplayproperties',
    'translucentDisplay',
    [],
    entries(
      'm:translucent',
      name,
      required('attenuation', listOf(NUMBER)),
      optional('refractiveindex', listOf(NUMBER), 'refractiveIndex'),
      roughness,
    ),
  ),
  resource('m:pbspeculartexturedisplayproperties', 'specularTextureDisplay', [
    name,
    required('speculartextureid', ID, 'specularTextureId'),
    required('glossinesstextureid', ID, 'glossinessTextureId'),
    optional('diffusefactor', COLOR, 'diffuseFactor'),
    optional('specularfactor', COLOR, 'specularFactor'),
    optional('glossinessfactor', NUMBER, 'glossinessFactor'),
  ]),
  resource('m:pbmetallictexturedisplayproperties', 'metallicTextureDisplay', [
    name,
    required('metallictextureid', ID, 'metallicTextureId'),
    required('roughnesstextureid', ID, 'roughnessTextureId'),
    optional('basecolorfactor', COLOR, 'baseColorFactor'),
    optional('metallicfactor', NUMBER, 'metallicFactor'),
    optional('roughnessfactor', NUMBER, 'roughnessFactor'),
  ]),
  SLICE_STACK,
  resource(
    'object',
    'object',
    [
      optional('type', oneOf(OBJECT_TYPES)),
      optional('name', TEXT),
      partNumber,
      optional('thumbnail', PATH),
      optional('pid', ID, 'propertyId'),
      optional('pindex', INDEX, 'propertyIndex'),
      uuid,
      optional('s:slicestackid', ID, 'sliceStackId'),
      optional('s:meshresolution', oneOf(MESH_RESOLUTIONS), 'meshResolution'),
    ],
    metadataGroup,
    MESH,
    wrapper('components', '?', [list('component', 'components', reference)]),
  ),
]);

export const MODEL = wrapper(
  'model',
  '1',
  [
    anyNumber(metadata),
    RESOURCES,
    wrapper(
      'build',
      '1',
      [anyNumber(list('item', 'build', [...reference, partNumber], [metadataGroup]))],
      [{ ...uuid, field: 'buildUuid' }],
    ),
  ],
  [
    vital(optional('unit', oneOf(Object.keys(MILLIMETRES_PER_UNIT)))),
    optional('xml:lang', TEXT, 'language'),
    optional('requiredextensions', listOf(TEXT, 0), 'requiredExtensions'),
    optional('recommendedextensions', listOf(TEXT, 0), 'recommendedExtensions'),
  ],
);

export const RESOURCE_RULES = new Map(RESOURCES.children.map((rule) => [rule.kind, rule]));
