import bidiFactory from 'bidi-js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Run } from '../../grammar/runs';
import { levelsOf, startsRightToLeft } from '../../src/text/direction';
import { measureText } from '../../src/text/measure';
import { placeLines } from '../../src/text/spans';
import { withIconBeside } from '../../src/text/styled';
import { fuzzing } from '../support/mutate';

const measure = (label: string | Run[], longest = 20) =>
  measureText(label, { size: 1, bold: false, measure: longest });
const spansOf = (label: string | Run[]) => measure(label).styled!.flatMap(({ spans }) => spans);
const fromLeft = (label: Run[]) =>
  spansOf(label)
    .toSorted((a, b) => a.x - b.x)
    .map(({ text }) => text);
const CELL: Run = { kind: 'cell', text: '' };

describe('runs', () => {
  it('are each as wide as their own font makes them', () => {
    // In Helvetica an n is 0.56 em, a bold one 0.61 and a space 0.28.
    const spans = spansOf([{ text: 'nn ' }, { text: 'nn', bold: true }, { text: 'ii', code: true }]);
    expect(spans.map(({ x, width }) => [x, width])).toEqual(
      [
        [0, 1.12],
        [1.4, 1.22],
        [2.62, 2 * 0.6 * 0.92],
      ].map((pair) => pair.map((value) => expect.closeTo(value))),
    );
  });

  it('raise a power and lower an index, in smaller letters', () => {
    const [base, power, index] = spansOf([
      { text: 'x' },
      { text: '8', script: 'super' },
      { text: 'i', script: 'sub' },
    ]);
    expect([base, power, index].map(({ rise }) => Math.sign(rise))).toEqual([0, 1, -1]);
    expect(power.scale).toBeLessThan(base.scale);
  });

  it('wrap between words, and never where only the style changes', () => {
    const label = [{ text: 'a rather un' }, { text: 'believ', bold: true }, { text: 'able long story' }];
    expect(measure(label, 6).lines).toEqual(['a rather', 'unbelievable', 'long story']);
  });

  it('keep the columns of a table in line, and draw a rule across all of it', () => {
    const { styled, width } = measure([
      ...[{ text: 'apples' }, CELL, { text: '4\nfig' }, CELL, { text: '120' }],
      ...[{ kind: 'rule', text: '' } as const, { text: 'sum' }],
    ]);
    const [[apples, four], [, many], [rule]] = styled!.map(({ spans }) => spans);
    expect(many.x).toBe(four.x);
    expect(four.x).toBeGreaterThan(apples.width + 0.5);
    expect(rule).toMatchObject({ kind: 'rule', width });
  });

  it('give a tall formula a taller line, and show one that has no graphic as its source', () => {
    const inset = { graphic: 'f', width: 2, height: 3, depth: 1, text: 'ab' };
    const text = measure([{ text: 'over\n' }, { kind: 'math', text: 'a/b', inset }]);
    const [first, second] = placeLines(text, 'center');
    expect(first.y - second.y).toBeGreaterThan(2.2);
    expect(second.y - 1).toBeGreaterThanOrEqual(-text.height / 2);
    expect(measure([{ kind: 'math', text: '\\oops' }]).lines).toEqual(['$$\\oops$$']);
  });

  it('lose no letter, and no span lies on another or outside the text', () => {
    const run = fc.record({
      text: fc.string({ unit: fc.constantFrom(...'ab W1.  \nשם漢('), maxLength: 30 }),
      bold: fc.boolean(),
      code: fc.boolean(),
    });
    const property = fc.property(fc.array(fc.oneof(run, run, run, fc.constant(CELL))), (runs) => {
      const text = withIconBeside(measure(runs, 8), { graphic: 'i', width: 1.5, height: 1.5 });
      const letters = (all: { text: string }[]) =>
        [
          ...all
            .map(({ text }) => text)
            .join('')
            .replace(/\s/g, ''),
        ].sort();
      expect(letters(text.styled!.flatMap(({ spans }) => spans))).toEqual(letters(runs));
      for (const { line, x } of placeLines(text, 'center')) {
        let edge = -text.width / 2;
        for (const span of line.spans.toSorted((a, b) => a.x - b.x)) {
          expect(x + span.x).toBeGreaterThan(edge - 1e-6);
          edge = x + span.x + span.width;
        }
        expect(edge).toBeLessThan(text.width / 2 + 1e-6);
      }
    });
    fc.assert(property, fuzzing(200));
  });
});

describe('right-to-left text', () => {
  it('is told by its first letter', () => {
    expect(['12. שלום PDF', '(مرحبا)', 'PDF שלום', '٣ + 4'].map(startsRightToLeft)).toEqual([
      true,
      true,
      false,
      undefined,
    ]);
  });

  it('has the levels that Unicode gives it', () => {
    const bidi = bidiFactory();
    const word = fc.constantFrom('שלום', 'עם,', 'PDF', 'go!', '25', '3.5', '!');
    const property = fc.property(fc.array(word, { minLength: 1 }), fc.boolean(), (words, isRtl) => {
      const line = words.join(' ');
      expect(levelsOf(line, isRtl)).toEqual([...bidi.getEmbeddingLevels(line, isRtl ? 'rtl' : 'ltr').levels]);
    });
    fc.assert(property, fuzzing(300));
  });

  it('has its runs from the right, and Latin ones among them in their own order', () => {
    const label = [
      { text: 'שמור', bold: true },
      { text: ' my ' },
      { text: 'file', code: true },
      { text: ' עכשיו!' },
    ];
    expect(fromLeft(label)).toEqual(['עכשיו!', 'my', 'file', 'שמור']);
  });

  it('keeps its direction on a wrapped line that starts with a Latin word', () => {
    const { lines, styled } = measure('שמור את הקובץ Document עכשיו!', 8);
    expect(lines[1]).toMatch(/^Document/);
    expect(styled!.map(({ isRtl }) => isRtl)).toEqual(lines.map(() => true));
  });

  it('has its icon on the right', () => {
    const [words, icon] = withIconBeside(measure('שלום'), { graphic: 'i', width: 1, height: 1 }).styled![0]
      .spans;
    expect(icon.x).toBeGreaterThan(words.x + words.width);
  });
});
