import { findLogo, type NamedGraphic } from './built-in';

/** "Google Cloud Storage API" is as long as a product's name gets. */
const MOST_WORDS = 4;
/** Past this it is prose, and no list of products. */
const LONGEST = 200;

const SEPARATOR = /[,;/|&()[\]\n]|\s(?:\+|-|and|or|on|with|via)\s/i;
/** As in "Python3". One letter before it is too little to tell: "C4" and "R2" are no languages. */
const VERSION = /(?<=[a-z#+]{2})[-@]?v?\d[\d.]*\+?$/i;

/** The logo of the first item of a list that starts with a product's name: "Java 21, Spring MVC" gives Java's. */
export function logoOfTechnology(technology: string): NamedGraphic | undefined {
  const text = technology.slice(0, LONGEST).replace(/\bpub\/sub\b/i, 'pubsub');
  for (const item of text.split(SEPARATOR)) {
    const words = item.trim().split(/\s+/, MOST_WORDS);
    for (let count = words.length; count > 0; count--) {
      const name = words.slice(0, count).join(' ');
      const found = findLogo(name) ?? findLogo(name.replace(VERSION, ''));
      if (found) return found;
    }
  }
  return undefined;
}
