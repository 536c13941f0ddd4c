const LONGEST = 120;

/** The user's text as the name of an object in another program: one line, short, with no control characters. */
export function oneLine(text: string): string {
  const letters = [
    ...text
      .slice(0, 4 * LONGEST)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .toWellFormed(),
  ];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join('')}…` : letters.join('');
}
