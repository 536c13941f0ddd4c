import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  flatten3mf,
  meshBounds,
  meshVolume,
  parse3mf,
  read3mf,
  stringify3mf,
  uuidFrom,
  validate3mf,
  write3mf,
  type Document3mf,
} from '../../../src/3mf';
import { readWithLib3mf } from './lib3mf';
import { corner, edited, modelText, painted, plain, split } from './samples';

const displayed = (): Document3mf => {
  const document = painted();
  document.resources.splice(
    3,
    0,
    {
      kind: 'specularDisplay',
      id: 20,
      entries: [{ name: 'Gloss', specularColor: '#383838', glossiness: 0.5 }],
    },
    { kind: 'metallicDisplay', id: 21, entries: [{ name: 'Steel', metallicness: 1, roughness: 0.25 }] },
    { kind: 'translucentDisplay', id: 22, entries: [{ name: 'Glass', attenuation: [1, 2, 3] }] },
    { kind: 'specularTextureDisplay', id: 23, name: 'S', specularTextureId: 3, glossinessTextureId: 3 },
    { kind: 'metallicTextureDisplay', id: 24, name: 'M', metallicTextureId: 3, roughnessTextureId: 3 },
    {
      kind: 'baseMaterials',
      id: 25,
      displayPropertiesId: 22,
      entries: [{ name: 'Clear', color: '#FFFFFF80' }],
    },
  );
  return document;
};

describe.each(Object.entries({ plain, painted, split, displayed }))('the %s sample', (_, sample) => {
  const bytes = write3mf(sample());

  it('has no problems, and reads back as it was written', () => {
    expect(validate3mf(bytes).problems).toEqual([]);
    expect(read3mf(bytes)).toMatchObject(sample());
  });

  it('gives the same bytes after a trip through JSON', () => {
    const document = read3mf(bytes);
    expect(parse3mf(stringify3mf(document))).toEqual(document);
    expect(write3mf(parse3mf(stringify3mf(document)))).toEqual(bytes);
  });
});

describe('lib3mf in strict mode', () => {
  it.each([plain, painted, split])('reads sample %# without a warning', (sample) => {
    const meshes = [{ vertices: 4, triangles: 4, solid: true }];
    expect(readWithLib3mf(write3mf(sample()))).toMatchObject({ warnings: 0, meshes, buildItems: 1 });
  });

  it('finds the colours of a rewritten file', () => {
    expect(readWithLib3mf(write3mf(read3mf(write3mf(painted())))).colors).toEqual([
      [0, 0, 0],
      [0x20, 0xc0, 0x40],
    ]);
  });
});

describe('a round trip', () => {
  it('keeps the markup of optional extensions where it stood', () => {
    const bytes = edited(
      plain(),
      ['<model ', '<model xmlns:v="urn:vendor" '],
      [
        '<resources>',
        '<metadata name="v:mood">calm</metadata><resources><v:stack id="9"><v:layer>a &amp; b</v:layer></v:stack>',
      ],
      ['v3="3"/>', 'v3="3" v:paint="4"/>'],
      ['</mesh>', '<beams xmlns="urn:other" radius="1"><beam/></beams></mesh>'],
    );
    const rewritten = write3mf(read3mf(bytes));
    expect(validate3mf(rewritten).problems).toEqual([]);
    expect(read3mf(rewritten)).toEqual(read3mf(bytes));
    expect(modelText(rewritten)).toContain('<v:stack id="9"><v:layer>a &amp; b</v:layer></v:stack>');
    expect(modelText(rewritten)).toContain('<triangle v1="0" v2="1" v3="3" v:paint="4">');
    expect(modelText(rewritten)).toMatch(
      /xmlns:(\w+)="urn:other".*<\1:beams radius="1"><\1:beam\/><\/\1:beams><\/mesh>/s,
    );
  });

  it('gives Materials the prefix m, whatever the file used it for', () => {
    const bytes = edited(
      painted(),
      [/\bm:/g, 'mat:'],
      ['xmlns:m=', 'xmlns:m="urn:mine" m:flag="1" xmlns:mat='],
    );
    const rewritten = write3mf(read3mf(bytes));
    expect(validate3mf(rewritten).problems).toEqual([]);
    expect(modelText(rewritten)).toMatch(/xmlns:(\w+)="urn:mine".* \1:flag="1".*<m:colorgroup/s);
  });

  it('keeps unknown parts and their relationships', () => {
    const attachments = [{ path: '/Metadata/notes', contentType: 'text/plain', data: strToU8('keep') }];
    const relationships = [{ source: '/', type: 'urn:notes', target: '/Metadata/notes', id: 'rel0' }];
    const bytes = write3mf(read3mf(write3mf({ ...plain(), attachments, relationships })));
    expect(validate3mf(bytes)).toMatchObject({ problems: [], document: { attachments, relationships } });
  });

  it('keeps every bit of a coordinate', () => {
    const mesh = {
      ...corner(),
      positions: new Float32Array(3000).map((_, i) => Math.sin(i) * 10 ** ((i % 70) - 35)),
    };
    expect(
      read3mf(write3mf({ resources: [{ kind: 'object', id: 1, mesh }], build: [] })).resources[0],
    ).toMatchObject({ mesh });
  });

  it('replaces the characters that XML cannot hold', () => {
    const metadata = [{ name: 'Title', value: 'a\0b\ud800\t😀' }];
    expect(read3mf(write3mf({ ...plain(), metadata })).metadata?.[0].value).toBe('a\ufffdb\ufffd\t😀');
  });
});

describe('a hand-made document', () => {
  it.each([
    ['"objectId":8', '"objectId":"8"', 'document.build[0].objectId must be a whole number'],
    ['"#20C040"', '"green"', 'document.resources[1].entries[1] must be #RRGGBB'],
    ['"indices":[0', '"indices":[4', 'document.resources[6].mesh.indices must be'],
    ['"indices":[0', '"indices":[0.5', 'document.resources[6].mesh.indices must be'],
    ['"colorGroup"', '"colours"', 'document.resources[1].kind must be one of'],
    ['"data":"', '"data":"!', 'document.attachments[0].data must be base64'],
    ['"formatVersion":1', '"formatVersion":2', 'document.formatVersion must be 1'],
  ])('is refused by field when %s becomes %s', (from, to, message) => {
    expect(() => parse3mf(stringify3mf(painted()).replace(from, to))).toThrow(message);
  });

  it('may not have two parts of one name', () => {
    const attachments = [{ path: '/3d/3DMODEL.model', contentType: 'text/plain', data: new Uint8Array() }];
    expect(() => write3mf({ ...plain(), attachments })).toThrow('Two parts');
  });

  it('gets distinct, well-formed UUIDs from like texts', () => {
    const uuids = Array.from({ length: 5000 }, (_, i) => uuidFrom(`item ${i}`));
    expect(new Set(uuids.map((uuid) => uuid.slice(0, 8))).size).toBe(5000);
    expect(uuids[0]).toMatch(/^[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
  });
});

describe('flatten3mf', () => {
  it('places each use of a mesh, in millimetres', () => {
    const meshes = flatten3mf(painted());
    expect(meshes.map((mesh) => meshBounds(mesh).min)).toEqual([
      { x: 0, y: 50, z: 0 },
      { x: 200, y: 50, z: 0 },
    ]);
    expect(meshVolume(meshes[1])).toBeCloseTo(1e6 / 6);
  });

  it('applies a component’s transform before its item’s', () => {
    const document = painted();
    document.build[0].transform = [0, 1, 0, -1, 0, 0, 0, 0, 1, 0, 0, 0];
    expect(meshBounds(flatten3mf(document)[1]).min).toEqual({ x: -100, y: 200, z: 0 });
  });

  it('colours triangles from groups, textures, mixtures and layers', () => {
    // Half of white over black is 0.502 in linear light, which is 188 in sRGB.
    expect(flatten3mf(painted())[0].colors).toEqual(['#20c040', '#0000ff', '#cc0033', '#bcbcbc']);
  });

  it('finds objects in other model parts, in their own units', () => {
    const document = split();
    document.models![0].unit = 'inch';
    expect(meshBounds(flatten3mf(read3mf(write3mf(document)))).size.x).toBe(254);
  });

  it('follows a chain of 20,000 components', () => {
    const document = plain();
    for (let id = 2; id <= 20_000; id++)
      document.resources.push({ kind: 'object', id, components: [{ objectId: id - 1 }] });
    expect(flatten3mf(read3mf(write3mf({ ...document, build: [{ objectId: 20_000 }] })))).toHaveLength(1);
  });
});
