import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  checkTopology,
  flatten3mf,
  meshBounds,
  meshVolume,
  parse3mf,
  read3mf,
  stringify3mf,
  validate3mf,
  write3mf,
  type Document3mf,
} from '../../../src/3mf';
import { splitShells } from '../../../src/geometry/topology';
import { NAMESPACES } from '../../../src/mesh-files/3mf/names';
import { readWithLib3mf } from './lib3mf';
import {
  corner,
  edited,
  plain,
  latticed,
  modelText,
  moved,
  sliced,
  version093,
  withVolume,
  type Edit,
} from './samples';

function flattened(document: Document3mf) {
  const warnings: string[] = [];
  const meshes = flatten3mf(document, { onWarning: (message) => warnings.push(message) });
  return { meshes, warnings, ...meshBounds(meshes) };
}
const faults = (document: Document3mf, edit: Edit) =>
  validate3mf(edited(document, edit))
    .problems.map(({ message }) => message)
    .join('\n');

it.each(Object.entries({ latticed, sliced }))(
  'a %s document is valid, and comes back from its file and from JSON',
  (_, sample) => {
    const { problems, document } = validate3mf(write3mf(sample()));
    expect(problems).toEqual([]);
    expect(document).toMatchObject(sample());
    expect(parse3mf(stringify3mf(document!))).toEqual(document);
  },
);

describe('a beam lattice', () => {
  // In its strict mode, lib3mf refuses a ball's own colour, which it does not know.
  it('is read back by lib3mf', () =>
    expect(readWithLib3mf(write3mf(latticed({ balls: [{ vertex: 2 }] })))).toMatchObject({
      warnings: 0,
      lattices: [
        {
          beams: [
            [0, 1, 1, 1],
            [0, 2, 2, 1],
          ],
          balls: 1,
          sets: 1,
        },
      ],
    }));

  it('has its balls in their own namespace where the document declares that', () => {
    const bytes = write3mf({ ...latticed(), namespaces: { balls: NAMESPACES.balls } });
    expect(modelText(bytes)).toMatch(
      /requiredextensions="b balls"[^]* balls:ballmode="mixed"[^]*<balls:ball /,
    );
    expect(validate3mf(bytes)).toMatchObject({ problems: [], document: { resources: latticed().resources } });
  });

  it('leaves its usual prefix to a document that has another use for it', () => {
    const bytes = write3mf({
      ...latticed(),
      namespaces: { b: 'urn:mine' },
      metadata: [{ name: 'b:own', value: '1' }],
    });
    expect(modelText(bytes)).toContain('<b_:beam v1="0" v2="1"/>');
    expect(validate3mf(bytes)).toMatchObject({
      problems: [],
      document: { metadata: [{ name: 'b:own' }], resources: latticed().resources },
    });
  });

  it('flattens to closed shells of the right volumes and colours', () => {
    const [mesh] = flattened(latticed()).meshes;
    expect(checkTopology(mesh)).toMatchObject({ manifold: true, oriented: true });
    const exact = [10 + 4 / 3, (10 * (4 + 2 + 1)) / 3, 36].map((volume) => Math.PI * volume);
    const shares = splitShells(mesh).map((shell, place) => meshVolume(shell) / exact[place]);
    expect(shares.map((share) => share > 0.93 && share < 1)).toEqual([true, true, true]);
    expect([mesh.colors![0], mesh.colors!.at(-1)]).toEqual(['#0000ff', '#ff0000']);
  });

  it.each([
    [{ ballMode: 'none' }, 2],
    [{ ballMode: 'all' }, 5],
    [{ minLength: 11 }, 0],
    [{ ballMode: 'none', beams: [{ v1: 0, v2: 1, r1: 2, r2: 1 }] }, 2],
  ])('with %j has %i shells', (changes, count) =>
    expect(splitShells(flattened(latticed(changes as object)).meshes[0])).toHaveLength(count),
  );

  it('is cut where its axes leave the clipping mesh, and says so', () => {
    const clipped = (clippingMode: 'inside' | 'outside') =>
      flattened(latticed({ clippingMode, clippingMeshId: 2, ballMode: 'none', beams: [{ v1: 0, v2: 1 }] }));
    const [inside, outside] = [clipped('inside'), clipped('outside')];
    expect([inside.min.x, inside.max.x, outside.min.x, outside.max.x]).toEqual(
      [-1, 4, 4, 11].map((x) => expect.closeTo(x)),
    );
    expect(inside.warnings).toEqual([expect.stringContaining('cut square')]);
  });

  it('counts against the limit before it is meshed', () =>
    expect(() => flatten3mf(latticed(), { triangles: 100 })).toThrow('past the limit of 100'));

  it.each<[...Edit, string]>([
    ['v2="1"', 'v2="9"', undefined, 'vertex index 9 is out of range'],
    ['v2="1"', 'v2="0"', undefined, 'one vertex twice'],
    [' r1="2"', '', undefined, 'must have an r1'],
    ['radius="1"', 'radius="-1"', undefined, 'a number from 0 up'],
    ['radius="1"', 'radius="1" clippingmode="inside"', undefined, 'needs a clippingmesh'],
    ['radius="1"', 'radius="1" clippingmesh="3"', undefined, 'that has no lattice'],
    [' ballradius="3"', '', undefined, 'needs a ballradius'],
    ['vindex="2"', 'vindex="3"', undefined, 'not the end of a beam'],
    [' p="1"', ' p="2"', undefined, 'p 2 is out of range'],
    ['<b:ref index="1"', '<b:ref index="2"', undefined, 'the lattice has 2 beams'],
    ['id="3"', 'id="3" type="support"', undefined, 'may have no beam lattice'],
    [/ requiredextensions="[^"]*"/, '', undefined, 'requiredextensions'],
  ])('is at fault when %s becomes %s', (from, to, _, message) =>
    expect(faults(latticed(), [from, to])).toContain(message),
  );
});

describe('a slice stack', () => {
  it('is read back by lib3mf', () => {
    const { warnings, slices } = readWithLib3mf(write3mf(sliced()));
    expect([warnings, slices]).toEqual([0, expect.arrayContaining([2])]);
  });

  it('leaves a coarse mesh to stand in, with a warning', () =>
    expect(flattened(sliced())).toMatchObject({
      size: { x: 10 },
      warnings: [expect.stringContaining('coarse mesh')],
    }));

  it.each<[...Edit, string]>([
    ['ztop="2"', 'ztop="1"', '2D/a.model', 'must be above 1'],
    ['v2="1"', 'v2="3"', '2D/a.model', 'the slice has 3 vertices'],
    ['<s:segment v2="0"/>', '', '2D/a.model', 'must end where it starts'],
    ['sliceref slicestackid="1"', 'sliceref slicestackid="4"', undefined, 'has no slice stack 4'],
    ['s:slicestackid="1"', 's:slicestackid="5"', undefined, 'no such resource'],
    ['objectid="2"', 'objectid="2" transform="1 0 0 0 0 1 0 -1 0 0 0 0"', undefined, 'keep them level'],
  ])('is at fault when %s becomes %s', (from, to, part, message) =>
    expect(faults(sliced(), [from, to, part])).toContain(message),
  );
});

it('reads version 0.93 with its colours, and writes it as a valid file of today', () => {
  const { valid, problems, document } = validate3mf(version093());
  expect(valid).toBe(true);
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('0.93'),
    expect.stringContaining('<material>'),
  ]);
  expect(flatten3mf(document!)[0].colors).toEqual(['#ff0000', '#00ff00', '#00ff00', '#00ff00']);
  expect(validate3mf(write3mf(document!)).problems).toEqual([]);
});

describe('an <entry> of version 0.93', () => {
  const entries = '<entry name="Title">A &amp; B</entry>\n<entry name="Designer">Kim</entry>';
  const validated = (change: [string, string]) =>
    validate3mf(edited(plain(), ['core/2015/02', '2013/01'], change));

  it.each<[string, string]>([
    ['<resources', `<metadata>\n${entries}\n</metadata><resources`],
    ['<resources', `${entries}<resources`],
    ['</model>', `<metadata>${entries}</metadata></model>`],
  ])('is metadata: %#', (...change) => {
    const { valid, document } = validated(change);
    expect([valid, document?.metadata]).toEqual([
      true,
      [
        { name: 'Title', value: 'A & B' },
        { name: 'Designer', value: 'Kim' },
      ],
    ]);
    expect(validate3mf(write3mf(document!)).problems).toEqual([]);
  });

  it.each<[string, string]>([
    ['<mesh', `<metadata>${entries}</metadata><mesh`],
    ['<resources', '<metadata><entry>Kim</entry></metadata><resources'],
  ])("is left out with a warning if it has no name or is an object's: %#", (...change) => {
    const { valid, problems } = validated(change);
    expect([valid, problems.at(-1)?.message]).toEqual([true, expect.stringMatching(/<entry>.* left out/)]);
  });
});

describe("a slicer's helpers", () => {
  it.each([
    ['ModelPart', 50, []],
    ['SupportBlocker', 10, ["A slicer's support blocker is left out"]],
    ['ParameterModifier', 10, ["A slicer's modifier is left out"]],
    ['NegativeVolume', 10, ["A slicer's negative volume is left out, and not cut from the model"]],
  ])("are not solid: PrusaSlicer's %s", (type, x, warnings) =>
    expect(flattened(read3mf(write3mf(withVolume(type))))).toMatchObject({ size: { x }, warnings }),
  );

  const pair = (second: object = {}): Document3mf => ({
    resources: [
      { kind: 'object', id: 1, mesh: corner() },
      { kind: 'object', id: 2, mesh: corner(), ...second },
      { kind: 'object', id: 3, components: [{ objectId: 1 }, { objectId: 2, transform: moved(40) }] },
    ],
    build: [{ objectId: 3 }],
  });

  it("are not solid: Bambu Studio's and Cura's", () => {
    const data = strToU8(
      '<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="modifier_part"/></object></config>',
    );
    const bambu = {
      ...pair(),
      attachments: [{ path: '/Metadata/model_settings.config', contentType: 'text/xml', data }],
    };
    const cura = pair({ metadata: [{ name: 'cura:anti_overhang_mesh', value: 'True' }] });
    expect([pair(), bambu, cura].map((document) => flattened(document).size.x)).toEqual([50, 10, 10]);
  });
});
