import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HTML, LITERAL, MARKDOWN, MEMBER, readLabel } from '../../grammar/labels/read';

// Breaks in capitals never take the short way for plain lines.
it('reads a label alike however its breaks are spelt', () => {
  const piece = fc.constantFrom(
    '<br>',
    '<br/>',
    '<br />',
    'a',
    'b_c',
    ' ',
    '~',
    '$',
    '%%',
    '>',
    '订',
    '**',
    '<i>',
  );
  const isAlike = fc.property(
    fc.array(piece),
    fc.constantFrom(HTML, LITERAL, MARKDOWN, MEMBER),
    (pieces, markup) => {
      const text = pieces.join('');
      fc.pre(!text.includes('$$'));
      expect(readLabel(text, markup)).toEqual(readLabel(text.replaceAll('<br', '<BR'), markup));
    },
  );
  fc.assert(isAlike, { seed: 1, numRuns: 2000 });
});
