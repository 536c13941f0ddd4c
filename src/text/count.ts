/** The same in every locale. `toLocaleString`'s first call also takes as long as compiling a small diagram. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** "1 node", "3,110 nodes". */
export const counted = (count: number, noun: string): string =>
  `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
