import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSource } from '../../src/playground/source-file';
import { decodeText } from '../../src/text/decode';
import { fenced, project } from '../support/cli';

/** Strings as UTF-8, and arrays as the bytes that they are. */
const bytesOf = (...parts: (string | number[])[]) =>
  Buffer.concat(parts.map((part) => Buffer.from(part as string)));

it.each([
  ['a quote from Word among UTF-8', bytesOf('It', [0x92], 's Città'), 'It’s Città', 'utf-8'],
  ['a pair of quotes beside one letter', bytesOf([0x93], 'né', [0x94]), '“né”', 'utf-8'],
  ['a byte-order mark before stray bytes alone', bytesOf('\ufeffcaf', [0xe9]), 'café', 'utf-8'],
  ['a letter that is cut off', bytesOf('日本', [0xe8, 0xaa]), '日本èª', 'utf-8'],
  ['half of a surrogate pair', bytesOf('日本', [0xed, 0xa0, 0xbd]), '日本í\u00a0½', 'utf-8'],
  ['Windows-1252', bytesOf('Gr', [0xf6, 0xdf], 'e'), 'Größe', 'windows-1252'],
  ['Windows-1252 that is UTF-8 by chance', bytesOf([0x84], 'Spa', [0xdf, 0x93]), '„Spaß“', 'windows-1252'],
])('reads %s', (_, bytes, text, encoding) => {
  expect(decodeText(bytes, 'It')).toMatchObject({ text, encoding });
});

it('reads a file that is dropped on the playground the same way', async () => {
  const notes: string[] = [];
  const { text } = await readSource(new File([bytesOf('Città', [0x85])], 'a.md'), notes);
  expect([text, notes]).toEqual(['Città…', [expect.stringContaining('a.md:1:6: the byte 0x85')]]);
});

it('builds mostly-UTF-8 with its names whole, and names the stray byte', () => {
  const { run, read } = project({
    'a.mmd': bytesOf('\ufeffflowchart LR\n%% it', [0x92], 's ', [0x85], '\nA[Maß] --> B[東京]\n'),
    'b.merfolk': 'import "c.merfolk"',
    'c.merfolk': bytesOf('C[Forlì ', [0x96], ' Рим]'),
  });
  const { status, stderr } = run(['build', 'a.mmd', 'b.merfolk', '--strict', '-f', 'json', '-o', '.']);
  expect(status).toBe(0);
  expect(stderr.match(/^note: .*/gm)).toEqual([
    'note: a.mmd:2:6: the byte 0x92 is not UTF-8, and was read as "’" of Windows-1252. The file has 1 more such byte',
    'note: c.merfolk:1:9: the byte 0x96 is not UTF-8, and was read as "–" of Windows-1252',
  ]);
  const names = (file: string) =>
    JSON.parse(read(file)).diagrams[0].graph.nodes.map(({ name }: { name: string }) => name);
  expect([...names('a.json'), ...names('b.json')]).toEqual(['Maß', '東京', 'Forlì – Рим']);
});

it('formats around the letters whose bytes look like spaces or brackets', () => {
  // In Shift JIS, あ ends in the byte of a no-break space, and ボ in that of a brace.
  const [a, bo] = [
    [0x82, 0xa0],
    [0x83, 0x7b],
  ];
  const files = (arrow: string) => ({
    'mixed.md': bytesOf('It', [0x92], 's\n\n', fenced(`A[Forlì] --> B[là]\nC[你]${arrow}D[ТАР]`)),
    'japanese.merfolk': bytesOf('A[', a, `]${arrow}B[`, a, ']\nC', bo, 'a}\n'),
    'spaces.merfolk': bytesOf(`A\u00a0--> B${arrow}C\u3000\n\u00a0\n\u00a0\nD\n`),
  });
  const { run, path } = project(files('-->'));
  expect(run(['fmt', '.']).status).toBe(0);
  for (const [name, bytes] of Object.entries(files(' --> ')))
    expect(readFileSync(path(name)).toString('latin1')).toBe(bytes.toString('latin1'));
});

it('fmt changes no byte but ASCII white space, in any encoding', () => {
  const blank = fc.constantFrom('', '', ' ', '   ', '\t', '\u00a0', '\u3000', '\u200b', '\ufeff', '\u2003 ');
  const word = fc.string({ unit: fc.constantFrom(...'abàÅР你あ😀\u0085'), minLength: 1, maxLength: 3 });
  const join = (parts: string[]) => parts.join('');
  const fixed = fc.constant;
  const node = fc
    .tuple(fc.constantFrom('A', 'B', 'Cà'), fixed('['), blank, word, blank, fixed(']'))
    .map(join);
  const line = fc.oneof(
    blank,
    fc.tuple(blank, node, blank, fixed('-->'), blank, node, blank).map(join),
    fc.tuple(blank, fixed('A-->B:"'), word, fixed('"'), blank, fixed('%%'), word, blank).map(join),
    fc.tuple(node, fixed('{owner:'), blank, word, blank, fixed('}')).map(join),
  );
  const page = fc
    .tuple(
      fc.array(line, { minLength: 2, maxLength: 6 }),
      fc.constantFrom('', '> ', '>', '  '),
      fc.constantFrom('\n', '\r\n'),
    )
    .map(([lines, margin, end]) =>
      ['```merfolk', 'X-->Y', ...lines, '```', ''].map((each) => margin + each).join(end),
    );
  const high = fc.integer({ min: 0x80, max: 0xff });
  /** Each letter that is not ASCII becomes some bytes, as in an encoding that we do not know. */
  const legacy = (letter: fc.Arbitrary<number[]>) =>
    fc
      .func(letter)
      .map(
        (bytesFor) => (text: string) =>
          bytesOf(...Array.from(text, (each) => (each < '\x80' ? each : bytesFor(each)))),
      );
  const encoder = fc.oneof(
    fc.constantFrom(
      (text: string) => bytesOf(text),
      (text: string) => bytesOf('\ufeff', [0x92], '\n', text),
      (text: string) => bytesOf([0x92, 0xa0, 0x0a], text),
      (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text: string) => Buffer.from(text, 'utf16le').swap16(),
    ),
    legacy(fc.tuple(fc.oneof(high, fixed(0xa0)))),
    legacy(fc.tuple(high, fc.oneof(fixed(0xa0), fc.integer({ min: 0x40, max: 0x7e }), high))),
  );
  const samples = fc.sample(
    fc.tuple(page, encoder).map(([text, encode]) => encode(text)),
    { seed: 27, numRuns: 300 },
  );
  const { run, path } = project(Object.fromEntries(samples.map((bytes, at) => [`${at}.md`, bytes])));
  const withoutBlanks = (bytes: Buffer) => {
    const isWide = bytes.includes(0);
    const units = isWide && bytes[0] === 0 ? Buffer.from(bytes).swap16() : bytes;
    return units.toString(isWide ? 'utf16le' : 'latin1').replace(/[ \t\r\n]/g, '');
  };
  // Some random bytes are control characters, and such a file is refused as binary.
  expect(run(['fmt', '.']).stdout.split('\n').length).toBeGreaterThan(270);
  samples.forEach((bytes, at) =>
    expect(withoutBlanks(readFileSync(path(`${at}.md`))), `${at}.md`).toBe(withoutBlanks(bytes)),
  );
  expect(run(['fmt', '.', '--check']).stdout).toBe('');
});
