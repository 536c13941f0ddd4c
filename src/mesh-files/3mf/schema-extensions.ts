// The XML schemas of Beam Lattice (b), its balls (b2) and Slice (s).
import { BALL_MODES, CAP_MODES, CLIPPING_MODES } from './extensions';
import {
  anyNumber,
  expected,
  list,
  optional,
  required,
  resource,
  vital,
  wrapper,
  type ElementRule,
} from './rules';
import { ID, INDEX, LENGTH, NUMBER, oneOf, PATH, TEXT } from './values';

const cap = oneOf(CAP_MODES);
const propertyId = optional('pid', ID, 'propertyId');
const ends = [optional('p1', INDEX), optional('p2', INDEX)];
const references = (name: string, field: string): ElementRule => ({
  ...anyNumber(list(name, field, [required('index', INDEX)])),
  bare: true,
});

const beam = list('b:beam', 'beams', [
  required('v1', INDEX),
  required('v2', INDEX),
  vital(optional('r1', LENGTH)),
  vital(optional('r2', LENGTH)),
  optional('cap1', cap),
  optional('cap2', cap),
  propertyId,
  ...ends,
]);
const beamSet = list(
  'b:beamset',
  'beamSets',
  [optional('name', TEXT), optional('identifier', TEXT)],
  [references('b:ref', 'beams'), references('b2:ballref', 'balls')],
);
const ball = list('b2:ball', 'balls', [
  required('vindex', INDEX, 'vertex'),
  vital(optional('r', LENGTH, 'radius')),
  propertyId,
  optional('p', INDEX, 'propertyIndex'),
]);

export const BEAM_LATTICE: ElementRule = {
  ...wrapper(
    'b:beamlattice',
    '?',
    [
      wrapper('b:beams', '1', [anyNumber(beam)]),
      wrapper('b:beamsets', '?', [anyNumber(beamSet)]),
      wrapper('b2:balls', '?', [ball]),
    ],
    [
      expected('minlength', LENGTH, 'minLength'),
      required('radius', LENGTH),
      optional('cap', cap),
      vital(optional('clippingmode', oneOf(CLIPPING_MODES), 'clippingMode')),
      optional('clippingmesh', ID, 'clippingMeshId'),
      optional('representationmesh', ID, 'representationMeshId'),
      propertyId,
      optional('pindex', INDEX, 'propertyIndex'),
      optional('b2:ballmode', oneOf(BALL_MODES), 'ballMode'),
      optional('b2:ballradius', LENGTH, 'ballRadius'),
    ],
  ),
  field: 'beamLattice',
};

const polygon = list(
  's:polygon',
  'polygons',
  [expected('startv', INDEX, 'start')],
  [list('s:segment', 'segments', [expected('v2', INDEX, 'end'), propertyId, ...ends])],
);
const vertex = list('s:vertex', 'vertices', [expected('x', NUMBER), expected('y', NUMBER)]);
const slice = list(
  's:slice',
  'slices',
  [expected('ztop', NUMBER, 'zTop')],
  [wrapper('s:vertices', '?', [anyNumber(vertex)]), anyNumber(polygon)],
);
const sliceReference = list('s:sliceref', 'references', [
  required('slicestackid', ID, 'sliceStackId'),
  required('slicepath', PATH, 'path'),
]);

export const SLICE_STACK = resource(
  's:slicestack',
  'sliceStack',
  [optional('zbottom', NUMBER, 'zBottom')],
  anyNumber(slice),
  anyNumber(sliceReference),
);
