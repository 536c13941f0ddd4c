import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { measureText, TEXT_STYLES } from '../../src/text/measure';
import { textWidth } from '../../src/text/width';
import { wrap } from '../../src/text/wrap';

describe('the width of a text', () => {
  it.each([
    ['Wil', 0.94 + 0.22 + 0.22],
    ['é', 0.56],
    ['e\u0301', 0.56],
    ['订单', 2],
    ['한', 1],
    ['👩‍👩‍👧', 1.25],
    ['🇫🇷', 1.25],
    ['⚠️', 1.25],
    ['\u200b', 0],
    ['ie\u0301i订i', 0.22 + 0.56 + 0.22 + 1 + 0.22],
    ['i1\ufe0f\u20e3i', 0.22 + 1.25 + 0.22],
  ])('%s is %d em', (text, width) => expect(textWidth(text)).toBeCloseTo(width));

  it('is more in bold', () => expect(textWidth('bold', true)).toBeCloseTo(0.61 * 3 + 0.28));
});

describe('wrapping', () => {
  it("keeps the author's line breaks", () => expect(wrap('a\nb c\r\n\nd', 20)).toEqual(['a', 'b c', 'd']));

  it('makes lines about equally long', () =>
    expect(wrap('one two one two one two', 10)).toEqual(['one two one', 'two one two']));

  it('breaks Chinese between characters, but never before its punctuation', () =>
    expect(wrap('确认订单，发货', 4)).toEqual(['确认订', '单，发货']));

  it('leaves a long word whole, and breaks a very long one at its seams', () => {
    expect(wrap('AuthenticationService', 8)).toEqual(['AuthenticationService']);
    expect(wrap('services/billing/InvoiceController', 8)).toEqual(['services/billing/', 'InvoiceController']);
  });

  it('loses nothing of any text, and measures every line', () => {
    const bare = (text: string) => text.replace(/[\s\p{Cc}]/gu, '');
    const isWhole = fc.property(
      fc.string({
        unit: fc.oneof(fc.string({ unit: 'grapheme', maxLength: 9 }), fc.constantFrom(' ', '\n', 'word')),
        size: 'large',
      }),
      (text) => {
        const { lines, widths, width } = measureText(text, TEXT_STYLES.name);
        expect(bare(lines.join(''))).toBe(bare(text));
        expect([widths.length, Math.max(0, ...widths)]).toEqual([lines.length, width]);
      },
    );
    fc.assert(isWhole, { seed: 1, numRuns: 60 });
  });

  it('sets a long text as a block, not as a column', () => {
    const { width, height } = measureText('lorem ipsum '.repeat(500), TEXT_STYLES.name);
    expect(width / height).toBeCloseTo(2.5, 0);
  });
});
