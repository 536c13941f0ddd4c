// Markdown's `*`, `_` and `~~`, paired by CommonMark's rules.

export type Emphasis = 'bold' | 'italic' | 'strike';

/**
 * - `bold`: only `**`. Some releases of Mermaid read every label as markdown, and people rely on it for that.
 * - `code`: all that cannot be a pointer, a product or a name such as `__init__`.
 */
export type EmphasisRule = 'bold' | 'code' | 'all';

/** A row of one mark. What is `left` of it when all are paired is text. */
export interface Marks {
  mark: string;
  length: number;
  left: number;
  opens: Emphasis[];
  closes: Emphasis[];
}

interface Opener {
  marks: Marks;
  canClose: boolean;
  /** How many words came before it, and how many brackets are open. */
  words: number;
  depth: number;
}

const isSpace = (character: string): boolean => character.trim() === '';
const isSign = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);
const isWord = (character: string): boolean => !isSpace(character) && !isSign(character);

function sidesOf(row: string, before: string, after: string, rule: EmphasisRule): [boolean, boolean] {
  // A slash on the inside makes it part of a path, as in `src/**/*.ts`.
  const [leads, trails] = [after, before].map(
    (inner) => !isSpace(inner) && (inner !== '/' || row[0] !== '*'),
  );
  if (rule === 'bold') return [row === '**' && leads && !/[\w/]/.test(before), row === '**' && trails];
  if (row[0] === '~' && row.length !== 2) return [false, false];
  const isLeft = leads && (!isSign(after) || !isWord(before));
  // CommonMark refuses `**Note:**text`, which is how scripts without spaces have to write it.
  const isRight =
    trails && (!isSign(before) || !isWord(after) || (row === '**' && !/[\p{Ps},]/u.test(before)));
  if (row[0] !== '_' && (rule === 'all' || row.length > 1)) return [isLeft, isRight];
  if (rule === 'code' && row.startsWith('__')) return [false, false];
  return [isLeft && !isWord(before), isRight && !isWord(after)];
}

/** Pairs the marks of one label as they come. */
export class Pairing {
  private readonly openers = new Map<string, Opener[]>();
  private readonly rule: EmphasisRule;
  private words = 0;
  private depth = 0;

  constructor(rule: EmphasisRule) {
    this.rule = rule;
  }

  /** Takes note of what stands between marks. `*..*` holds no word, and the stars of `run(*args)*` are no pair. */
  pass(text: string): void {
    if (/[^\s!-/:-@[-`{-~]/.test(text)) this.words++;
    if (this.rule !== 'code') return;
    for (const bracket of text.match(/[()]/g) ?? []) {
      this.depth += bracket === '(' ? 1 : -1;
      for (const stack of this.openers.values())
        while (stack.length > 0 && stack[stack.length - 1].depth > this.depth) stack.pop();
    }
  }

  add(row: string, before: string, after: string): Marks {
    const { words, depth } = this;
    const marks: Marks = { mark: row[0], length: row.length, left: row.length, opens: [], closes: [] };
    const [canOpen, canClose] = sidesOf(row, before, after, this.rule);
    const stack = this.openers.get(marks.mark) ?? [];
    this.openers.set(marks.mark, stack);
    for (let opener; canClose && marks.left > 0 && (opener = stack.at(-1));) {
      // CommonMark's rule of three, which reads `*a**b**c*`.
      const isAmbiguous = (canOpen || opener.canClose) && (opener.marks.length + marks.length) % 3 === 0;
      if ((isAmbiguous && marks.length % 3 !== 0) || opener.words === words || opener.depth !== depth) break;
      const used = Math.min(2, marks.left, opener.marks.left);
      const emphasis = marks.mark === '~' ? 'strike' : used === 2 ? 'bold' : 'italic';
      opener.marks.opens.push(emphasis);
      marks.closes.push(emphasis);
      marks.left -= used;
      if ((opener.marks.left -= used) === 0) stack.pop();
    }
    if (canOpen && marks.left > 0) stack.push({ marks, canClose, words, depth });
    return marks;
  }
}
