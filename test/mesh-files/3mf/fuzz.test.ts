import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import {
  Error3mf,
  flatten3mf,
  parse3mf,
  read3mf,
  stringify3mf,
  validate3mf,
  write3mf,
} from '../../../src/3mf';
import { latticed, painted, plain, sliced, split, version093, withVolume } from './samples';

// A longer run: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run fuzz
const options = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const clipped = latticed({ clippingMode: 'inside', clippingMeshId: 2 });
const files = [
  ...[plain(), painted(), split(), clipped, sliced(), withVolume('SupportBlocker')].map(write3mf),
  version093(),
];

const VALUES = [
  '',
  '0',
  '1',
  '2',
  '3',
  '7',
  '8',
  '-1',
  '1e38',
  '2147483648',
  '/',
  '..',
  '%',
  '/3D/3dmodel.model',
  '/_rels/.rels',
  '__proto__',
  'm',
  'p',
  'xml:a',
  'other',
  '1 1',
  '&#13;',
  'é',
];
const ATTRIBUTES = [
  'pid',
  'pindex',
  'p2',
  'p:path',
  'thumbnail',
  'displaypropertiesid',
  'xmlns',
  'xmlns:m',
  'xmlns:__proto__',
  '__proto__',
  'requiredextensions',
  'xml:lang',
  'TargetMode',
];
const ELEMENTS = [
  '<x:a xmlns:x="urn:x" id="1">t</x:a>',
  '<mesh/>',
  '<components/>',
  '<metadatagroup/>',
  '<metadata name="m:a"/>',
  '<constructor/>',
  '<![CDATA[a]]>',
  '<object id="9"/>',
  '<a xmlns=""><b/></a>',
];
const pick = <Item>(items: readonly Item[], number: number) => items[number % items.length];

/** Replaces one of the matches of `pattern`. */
function change(
  text: string,
  pattern: RegExp,
  place: number,
  replace: (found: string, all: string[]) => string,
) {
  const found = [...text.matchAll(pattern)];
  if (found.length === 0) return text;
  const { index, 0: old } = pick(found, place);
  return (
    text.slice(0, index) +
    replace(
      old,
      found.map(([each]) => each),
    ) +
    text.slice(index + old.length)
  );
}

const MUTATIONS: ((text: string, place: number, choice: number) => string)[] = [
  (text, place, choice) => change(text, /"[^"]*"/g, place, () => `"${pick(VALUES, choice)}"`),
  (text, place, choice) => change(text, /"[^"]*"/g, place, (_, all) => pick(all, choice)),
  (text, place) => change(text, / [\w:]+="[^"]*"/g, place, () => ''),
  (text, place, choice) =>
    change(
      text,
      /<[\w:]+/g,
      place,
      (tag) => `${tag} ${pick(ATTRIBUTES, choice)}="${pick(VALUES, choice >> 8)}"`,
    ),
  (text, place, choice) => change(text, /\n/g, place, () => pick(ELEMENTS, choice)),
  (text, place, choice) =>
    change(text, /<[^<]*\/>/g, place, (tag, all) => pick(['', tag + tag, pick(all, choice >> 2)], choice)),
  (text, place, choice) =>
    change(
      text,
      new RegExp(
        `<(${pick(['object', 'mesh', 'vertices', 'triangles', 'resources', 'build', 'm:\\w+', 'basematerials'], choice)})\\b.*?</\\1>`,
        'gs',
      ),
      place,
      (element) => (choice & 256 ? element + element : ''),
    ),
  (text, place, choice) => change(text, /./gs, place, () => pick(['', '<', '"', '\0', '&'], choice)),
];

/** Nothing but a refusal is ever thrown, and whatever reads can be flattened, written and read again. */
function holdsUp(bytes: Uint8Array) {
  const { valid, readable, document } = validate3mf(bytes);
  if (!readable || !document) {
    expect(valid).toBe(false);
    expect(() => flatten3mf(read3mf(bytes))).toThrow(Error3mf);
    return;
  }
  const rewritten = write3mf(parse3mf(stringify3mf(read3mf(bytes))));
  expect(flatten3mf(read3mf(rewritten))).toEqual(flatten3mf(document));
  if (valid)
    expect(validate3mf(rewritten).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
}

const number = fc.noBias(fc.nat());

it('holds up under changes to the XML', { timeout: 0 }, () => {
  const edits = fc.array(fc.tuple(number, number, number, number), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...files.keys()), edits, (file, changes) => {
    const parts = unzipSync(files[file]);
    const names = Object.keys(parts).filter((name) => !name.endsWith('.png'));
    const targets = [
      ...names,
      ...names.flatMap((name) => (name.endsWith('.model') ? [name, name, name] : [])),
    ];
    for (const [part, mutation, place, choice] of changes) {
      const name = pick(targets, part);
      parts[name] = strToU8(pick(MUTATIONS, mutation)(strFromU8(parts[name]), place, choice));
    }
    holdsUp(zipSync(parts, { level: 0 }));
  });
  fc.assert(property, options);
});

it('holds up under changes to the archive', { timeout: 0 }, () => {
  const edits = fc.array(fc.tuple(number, fc.oneof(fc.constantFrom(0, 255, 46, 47), fc.nat(255))), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(fc.constantFrom(...files.keys()), edits, (file, changes) => {
    const bytes = files[file].slice();
    for (const [place, value] of changes) bytes[place % bytes.length] = value;
    holdsUp(bytes);
  });
  fc.assert(property, options);
});
