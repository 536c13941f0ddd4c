import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Error3mf, flatten3mf, read3mf, validate3mf, write3mf } from '../../../src/3mf';
import { RELATIONSHIP_TYPES } from '../../../src/mesh-files/3mf/names';
import { corner, edited, MODEL, modelText, painted, plain, repacked, split, type Edit } from './samples';
import { zip64 } from './zip64';

const ROOT_LINKS = '_rels/.rels';
const MODEL_LINKS = '3D/_rels/3dmodel.model.rels';
const TYPES = '[Content_Types].xml';
const link = (type: string, target: string, part: string, more = ''): Edit => [
  '</Rel',
  `<Relationship Id="r${target.length}" Type="${type}" Target="${target}"${more}/></Rel`,
  part,
];
const rulesOf = (bytes: Uint8Array) => [...new Set(validate3mf(bytes).problems.map(({ rule }) => rule))];
const lineOf = (bytes: Uint8Array, text: string) =>
  modelText(bytes)
    .split('\n')
    .findIndex((line) => line.includes(text)) + 1;

describe('a fault whose meaning is clear is an error, and the file still reads', () => {
  it.each<[string, string, ...Edit[]]>([
    ['no start part', 'relationship', [/<Relationship .*/, '', ROOT_LINKS]],
    [
      'a repeated relationship',
      'relationship',
      link(RELATIONSHIP_TYPES.texture, 'Textures/FOUR.png', MODEL_LINKS),
    ],
    [
      'a link out of the package',
      'external-reference',
      link(RELATIONSHIP_TYPES.thumbnail, 'file:///a.png', ROOT_LINKS, ' TargetMode="External"'),
    ],
    ['a missing thumbnail', 'missing-part', link(RELATIONSHIP_TYPES.thumbnail, '/none.png', ROOT_LINKS)],
    ['an object’s missing thumbnail', 'missing-part', ['name="Corner"', 'thumbnail="/none.png"']],
    ['a model of the wrong content type', 'content-type', ['3dmodel+xml', 'other+xml', TYPES]],
    ['a texture without a content type', 'content-type', [/<Default Extension="png".*/, '', TYPES]],
    ['a content type given twice', 'content-type', [/<Default Extension="png".*/, '$&$&', TYPES]],
    ['a texture without a relationship', 'texture', [/<Relationship .*/, '', MODEL_LINKS]],
    [
      'a texture that is no image',
      'image',
      [/^.*$/s, 'GIF89a and twenty more bytes', '3D/Textures/four.png'],
    ],
    ['another encoding', 'encoding', ['UTF-8', 'ISO-8859-1']],
    ['xml:space', 'reserved-attribute', ['<model ', '<model xml:space="default" ']],
    ['an unknown attribute', 'schema', ['<mesh>', '<mesh smooth="1">']],
    ['an unknown element', 'schema', ['<mesh>', '<mesh><edges/>']],
    ['stray text', 'schema', ['<vertices>', '<vertices>hello']],
    ['two builds', 'schema', ['</build>', '</build><build/>']],
    ['an unknown object type', 'schema', ['name="Corner"', 'type="toy"']],
    ['an unknown image type', 'schema', ['contenttype="image/png"', 'contenttype="image/gif"']],
    ['a Materials element without its prefix', 'schema', ['<m:multi ', '<multi ']],
    ['repeated metadata', 'metadata', ['<resources>', '<metadata name="Title"/><resources>']],
    ['an undeclared metadata prefix', 'metadata', ['name="Title"', 'name="x:Title"']],
    ['a missing property group', 'missing-resource', ['pid="4"', 'pid="44"']],
    ['a mixture of colours', 'missing-resource', ['matid="1"', 'matid="2"']],
    [
      'a group used too early',
      'forward-reference',
      [/(<m:texture2d .*?\/>)(.*<\/m:texture2dgroup>)/s, '$2$1'],
    ],
    ['two colour layers', 'layers', ['pids="2 4"', 'pids="2 2"']],
    ['two material layers', 'layers', ['pids="2 4"', 'pids="5 1"']],
    ['a material above a colour', 'layers', ['pids="2 4"', 'pids="2 1"']],
    ['too many blend methods', 'layers', ['"mix"', '"mix mix"']],
    ['properties on components', 'object-content', ['<object id="8"', '<object id="8" pid="2"']],
    ['building an object of type other', 'unbuildable-object', ['name="Corner"', 'type="other"']],
    ['an open mesh', 'solid', [/<triangle .*/, '']],
    ['a flipped triangle', 'solid', ['v2="2" v3="1"', 'v2="1" v3="2"']],
    ['a mesh inside out', 'solid', ['z="10"', 'z="-10"']],
  ])('%s', (_, rule, ...edits) => {
    const bytes = edited(painted(), ...edits);
    expect(rulesOf(bytes)).toEqual([rule]);
    expect(validate3mf(bytes)).toMatchObject({ valid: false, readable: true });
    expect(flatten3mf(read3mf(bytes))).toHaveLength(2);
  });

  it.each<[string, string, Edit]>([
    ['a missing UUID', 'uuid', [/<build p:UUID=".*?"/, '<build']],
    ['a repeated UUID', 'uuid', [/p:UUID=".*?"/g, 'p:UUID="00000000-0000-4000-8000-000000000000"']],
    ['a model part without a relationship', 'model-path', [/<Relationship .*/, '', MODEL_LINKS]],
  ])('%s', (_, rule, edit) => {
    expect(rulesOf(edited(split(), edit))).toEqual([rule]);
    expect(flatten3mf(read3mf(edited(split(), edit)))).toHaveLength(1);
  });

  it('two print tickets', () => {
    const attachments = ['/a.xml', '/b.xml'].map((path) => ({
      path,
      contentType: 'application/vnd.ms-printing.printticket+xml',
      data: strToU8('<a/>'),
    }));
    const relationships = attachments.map(({ path }) => ({
      source: `/${MODEL}`,
      type: RELATIONSHIP_TYPES.printTicket,
      target: path,
    }));
    expect(rulesOf(write3mf({ ...plain(), attachments, relationships }))).toEqual(['print-ticket']);
  });

  it('a model in UTF-16', () => {
    const bytes = repacked(plain(), {
      [MODEL]: Buffer.from(`\ufeff${modelText(write3mf(plain()))}`, 'utf16le'),
    });
    expect(validate3mf(bytes)).toMatchObject({ problems: [{ rule: 'encoding' }], document: plain() });
  });
});

describe('a file stays valid', () => {
  it.each<[string, string[], ...Edit[]]>([
    ['with an unknown metadata name', ['unknown-metadata'], ['name="Title"', 'name="Mood"']],
    ['without an object’s default property', ['default-property'], [' pid="2" pindex="1"', '']],
    ['with a slicer’s attribute', ['slicer-attribute'], ['<item ', '<item printable="1" ']],
    ['with an open support', [], ['name="Corner"', 'type="support"'], [/<triangle .*/, '']],
    ['with a relative start part in another case', [], ['/3D/3dmodel', './3d/%33dmodel', ROOT_LINKS]],
  ])('%s', (_, rules, ...edits) => {
    expect(rulesOf(edited(painted(), ...edits))).toEqual(rules);
    expect(validate3mf(edited(painted(), ...edits)).valid).toBe(true);
  });

  it('in a ZIP64 archive', () => {
    const parts = Object.entries(unzipSync(write3mf(plain())));
    expect(validate3mf(zip64(parts))).toMatchObject({ problems: [], document: plain() });
  });

  it('with an archiver’s litter', () => {
    expect(
      validate3mf(repacked(plain(), { '.DS_Store': new Uint8Array(1), '3D/': new Uint8Array() })).valid,
    ).toBe(true);
  });

  it.each<Edit>([
    [/"/g, "'"],
    [/\n/g, ''],
    [/\n/g, '\r\n\r\n\t'],
    [/(x|v1)="(\d+)" (.*)\/>/g, '$3\n $1=" +$2 " />'],
    [/<(vertex|triangle) .*\/>/g, '<!-- <a> $& -->$&<?note <a> $& ?>'],
    [/<(vertex|triangle) (.*)\/>/g, '<$1 $2></$1>'],
  ])('and reads alike when %s becomes %j', (...edit) => {
    expect(validate3mf(edited(plain(), edit))).toMatchObject({ problems: [], document: plain() });
  });
});

describe('reading refuses', () => {
  it.each<[string, string, Edit]>([
    ['dtd', 'A DTD', ['<model ', '<!DOCTYPE model [<!ENTITY a "b">]><model ']],
    ['xml', 'Malformed XML', ['</mesh>', '']],
    [
      'required-extension',
      'urn:lattice (prefix b)',
      ['<model ', '<model xmlns:b="urn:lattice" requiredextensions="b" '],
    ],
    ['component-cycle', 'object 8 holds itself', ['objectid="7"', 'objectid="8"']],
    ['missing-object', 'no object 70', ['objectid="7"', 'objectid="70"']],
    ['index-range', 'vertex index 4 is out of range', ['v3="3"', 'v3="4"']],
    ['index-range', 'p1 2 is out of range', ['pid="4" p1="0"', 'pid="4" p1="2"']],
    ['duplicate-id', 'The id 1 is taken', ['colorgroup id="2"', 'colorgroup id="1"']],
    ['unreadable-value', 'not "1,5"', ['x="10"', 'x="1,5"']],
    ['unreadable-value', 'not "1e39"', ['x="10"', 'x="1e39"']],
    ['unreadable-value', 'unit', ['centimeter', 'cubit']],
    ['unreadable-value', 'a list of 12', [' 20 0 0"', '"']],
    ['limit', 'nest more than 256', ['<mesh>', `<mesh>${'<a>'.repeat(300)}`]],
  ])('%s: %s', (rule, message, edit) => {
    const bytes = edited(painted(), edit);
    expect(() => read3mf(bytes)).toThrow(message);
    expect(() => read3mf(bytes)).toThrow(Error3mf);
    expect(validate3mf(bytes)).toMatchObject({ valid: false, readable: false });
    expect(rulesOf(bytes)).toContain(rule);
  });

  it('an archive that is truncated, corrupt or no 3MF', () => {
    const bytes = write3mf(plain());
    expect(() => read3mf(bytes.subarray(0, -30))).toThrow('truncated');
    expect(() => read3mf(new Uint8Array())).toThrow('empty');
    expect(() => read3mf(strToU8('solid cube'))).toThrow('not a ZIP archive');
    expect(() => read3mf(zipSync({ 'a.txt': strToU8('a') }))).toThrow('no 3D model');
    const stored = Buffer.from(zipSync({ [MODEL]: strToU8(modelText(bytes)) }, { level: 0 }));
    stored.write('x="11"', stored.indexOf('x="10"'));
    expect(() => read3mf(stored)).toThrow('checksum');
  });

  it('a file past a limit, and one that understates its size', () => {
    const bytes = Buffer.from(repacked(plain(), { padding: new Uint8Array(100_000) }));
    expect(() => read3mf(bytes, { unpackedBytes: 100_000 })).toThrow('past the limit of 100,000');
    expect(() => read3mf(bytes, { elements: 5 })).toThrow('more XML elements than the limit of 5');
    expect(() => read3mf(bytes, { triangles: 3 })).toThrow('more vertices than the limit of 3');
    expect(() => read3mf(write3mf(painted()), { instances: 7 })).toThrow(
      'more resources than the limit of 7',
    );
    bytes.writeUInt32LE(10, bytes.lastIndexOf('padding') - 22);
    expect(() => read3mf(bytes)).toThrow('more than its stated 10 bytes');
  });

  it('to flatten components that double at every level', () => {
    const document = plain();
    for (let id = 2; id <= 41; id++)
      document.resources.push({
        kind: 'object',
        id,
        components: [{ objectId: id - 1 }, { objectId: id - 1 }],
      });
    document.build = [{ objectId: 41 }];
    expect(() => flatten3mf(document)).toThrow('4,398,046,511,104 triangles, past the limit of 10,000,000');
    expect(rulesOf(write3mf(document))).toEqual(['limit']);
  });
});

describe('validation', () => {
  it('gathers every problem, each with its part, line and rule', () => {
    const bytes = edited(
      painted(),
      ['v1="1"', 'v1="9"'],
      ['matid="1"', 'matid="2"'],
      ['name="Corner"', 'type="toy"'],
    );
    const at = (text: string, rule: string, section: string) => ({
      part: `/${MODEL}`,
      line: lineOf(bytes, text),
      rule,
      section,
    });
    expect(validate3mf(bytes).problems).toMatchObject([
      at('matid', 'missing-resource', 'Core 3.4.2'),
      at('toy', 'schema', 'Core B.1'),
      at('v1="9"', 'index-range', 'Core 4.1.4.1'),
    ]);
  });

  it('stops in a file that is nothing but faults', () => {
    const { problems } = validate3mf(
      edited(plain(), ['<vertices>', `<vertices>${'\n<vertex x="0" y="0"/>'.repeat(20_000)}`]),
    );
    expect(problems.at(-2)).toMatchObject({
      line: 10_006,
      message: expect.stringContaining('reading stops here'),
    });
  });

  it('lists a hundred problems of a kind, and counts the rest', () => {
    const mesh = { ...corner(), indices: new Uint32Array(3 * 150) };
    const { problems } = validate3mf(
      write3mf({ ...plain(), resources: [{ kind: 'object', id: 1, type: 'surface', mesh }] }),
    );
    expect(problems).toHaveLength(101);
    expect(problems[100].message).toBe('50 more of this kind are not listed');
  });
});

describe.each([read3mf, validate3mf])('$name', (read) => {
  const bytes = write3mf(plain());

  it('takes an ArrayBuffer, as browsers give one', () => {
    expect(read(bytes.slice().buffer)).toEqual(read(bytes));
  });

  it('refuses a path in place of bytes, and a limit that would not hold', () => {
    expect(() => read('part.3mf' as never)).toThrow('Give the bytes of the 3MF file');
    expect(() => read(bytes, { triangle: 5 } as never)).toThrow('Unknown limit "triangle"');
    expect(() => read(bytes, { triangles: NaN })).toThrow('The triangles limit must be a number');
  });
});
