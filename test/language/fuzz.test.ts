import fc from 'fast-check';
import { expect, it } from 'vitest';
import { colors } from '../../src/language/colors';
import { complete } from '../../src/language/complete';
import { fixesFor } from '../../src/language/fixes';
import { folds } from '../../src/language/folds';
import { hover } from '../../src/language/hover';
import { definition, pickedAt, references } from '../../src/language/navigate';
import { outline } from '../../src/language/outline';
import { fuzzing, mutationsOf } from '../support/mutate';
import { checkFormat, checkRename } from './promises';
import { open, textOf, untidyDocuments } from './support';

it('formats once and for all, and keeps the graph, the comments and all outside the fence', () => {
  let changed = 0;
  fc.assert(
    fc.property(untidyDocuments, ({ text, kind, head, tail }) => {
      const { after, keepsComments } = checkFormat(open(text, kind));
      expect(keepsComments).toBe(true);
      expect(after.text.startsWith(head) && after.text.endsWith(tail)).toBe(true);
      if (after.text !== text) changed++;
    }),
    fuzzing(200),
  );
  expect(changed).toBeGreaterThan(fuzzing(200).numRuns * 0.8);
});

it('renames one id and nothing else', () => {
  let renamed = 0;
  fc.assert(
    fc.property(untidyDocuments, fc.nat(), ({ text, kind }, index) => {
      if (checkRename(open(text, kind), 0, index)) renamed++;
    }),
    fuzzing(200),
  );
  expect(renamed).toBeGreaterThan(fuzzing(200).numRuns * 0.8);
});

const samples = [
  ...fc.sample(untidyDocuments, { seed: 1, numRuns: 30 }).map(({ text }) => text),
  'flowchart LR\nsubgraph S [Shop]\nA[Cart] -->|pays| B((Pay))\nend\nstyle A fill:red\n%% note',
  'flowchart LR\nA --> B\n%% import "#T"\n%% show around A, #x\n%% flowpath "F" {\n%%  A --> B : "go"\n%% }\n%% forbid link B --> A',
  'sequenceDiagram\nA->>B: hi\nloop often\nB-->>A: ho\nend',
];
const halfTyped = mutationsOf(samples, [
  ...'[](){}<>~"|@#:;,&\n\r\t ',
  '-->',
  '%%',
  '```',
  '---\n',
  ' in ',
  '\ufeff',
  '',
]);

it('answers every question about half-typed text, with ranges that lie in it', () => {
  fc.assert(
    fc.property(halfTyped, fc.noBias(fc.nat()), (text, place) => {
      const document = open(text);
      const offset = place % (text.length + 1);
      checkFormat(document);
      pickedAt(document, offset);
      const entries = outline(document).flatMap((entry) => [entry, ...entry.children]);
      const painted = colors(document);
      const ranges = [
        ...entries,
        ...painted,
        ...references(document, offset),
        ...document.diagnostics.flatMap((each) => fixesFor(document, each)).map(({ edit }) => edit),
        ...[complete(document, offset), hover(document, offset), definition(document, offset)].filter(
          (each) => each !== undefined,
        ),
      ];
      expect(ranges.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length))).toEqual(
        [],
      );
      expect(
        entries.filter(({ start, end, selection }) => selection.start < start || selection.end > end),
      ).toEqual([]);
      expect(
        painted.filter(
          (each, at) => each.start < (painted[at - 1]?.end ?? 0) || /[\r\n]/.test(textOf(document, each)),
        ),
      ).toEqual([]);
      expect(folds(document).filter(({ endLine }) => endLine > document.lines.count)).toEqual([]);
    }),
    fuzzing(300),
  );
});
