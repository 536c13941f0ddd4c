// How a query matches, for the viewer's search and a site's.
import type { NodeFacts } from '../model/node-facts';

/** The lower, the better. */
export const RANK = { whole: 0, start: 1, fact: 2, name: 3, partOfFact: 4, description: 5, prose: 6 };

export interface Match {
  rank: number;
  /** What matched, unless the name did. */
  reason?: string;
}

export const fold = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ');

export class Query {
  readonly text: string;
  readonly words: string[];
  private readonly context: number;

  /** `context` is the characters that an excerpt has on each side of a word. */
  constructor(typed: string, context: number) {
    this.text = fold(typed).trim();
    this.words = this.text.split(' ');
    this.context = context;
  }

  isIn(text: string): boolean {
    const folded = fold(text);
    return this.words.every((word) => folded.includes(word));
  }

  rankOf(name: string): number | undefined {
    const text = fold(name);
    if (text.startsWith(this.text)) return text === this.text ? RANK.whole : RANK.start;
    return this.isIn(name) ? RANK.name : undefined;
  }

  excerpt(text: string, word = this.words[0]): string {
    const { context } = this;
    const at = Math.max(0, fold(text).indexOf(word));
    // Cut at spaces, where the script has them.
    const from = at > context ? Math.max(text.lastIndexOf(' ', at - context) + 1, at - 2 * context) : 0;
    const space = text.indexOf(' ', at + word.length + context);
    const to = Math.min(space < 0 ? text.length : space, at + word.length + 2 * context);
    return `${from > 0 ? '…' : ''}${text.slice(from, to).trim()}${to < text.length ? '…' : ''}`;
  }

  /** The text from just before the first word, if a row of a list would cut that off. */
  around(text: string): string {
    return fold(text).indexOf(this.words[0]) > this.context ? this.excerpt(text) : text;
  }

  /** `math/Vector3` against the names down to a node. Containers may be skipped, and `math/` is all that it holds. */
  matchPath(names: readonly string[]): Match | undefined {
    const [wanted, own] = [this.text.split(/ ?\/ ?/), fold(names.join('/')).split('/')];
    const [last, name] = [wanted.pop()!, own.pop()!];
    let next = 0;
    for (const container of own) if (next < wanted.length && container.includes(wanted[next])) next++;
    if (next < wanted.length || !name.includes(last)) return undefined;
    const isExact = `/${own.join('/')}`.endsWith(`/${wanted.join('/')}`) && name.startsWith(last);
    // `math/Vector3` is all of `Vector3.js`.
    const isWhole = name === last || name.startsWith(`${last}.`);
    return { rank: isExact ? (isWhole ? RANK.whole : RANK.start) : RANK.name, reason: names.join('/') };
  }

  /** Each word must be somewhere in it. A tag is written with its `#`, so `#pci` finds no name or technology. */
  match(node: NodeFacts): Match | undefined {
    const { id, name, tags = [], technology = '', description = '', rows = [] } = node;
    let rank = this.rankOf(name);
    if (rank !== undefined && rank < RANK.fact) return { rank };
    const facts = [
      ...tags.map((tag) => [`#${tag}`, `Tag #${tag}`]),
      [technology, `Technology: ${technology}`],
      ...rows.map((row) => [row, row.replace(/\s+/g, ' ').trim()]),
      [node.hasMadeUpId ? '' : id, `Id: ${id}`],
    ].map(([text, reason]) => ({ text: fold(text), reason }));
    const same = facts.find(({ text }) => text === this.text || text === `#${this.text}`);
    if (same) return { rank: RANK.fact, reason: same.reason };
    if (rank !== undefined) return { rank };
    const reasons = new Set<string>();
    rank = RANK.partOfFact;
    const words = this.words.filter((each) => !fold(name).includes(each));
    const withAll = facts.find(({ text }) => words.every((word) => text.includes(word)));
    for (const word of words) {
      const fact = withAll ?? facts.find(({ text }) => text.includes(word));
      if (fact) reasons.add(fact.reason);
      else if (!fold(description).includes(word)) return undefined;
      else if (rank < RANK.description) {
        rank = RANK.description;
        reasons.add(this.excerpt(description, word));
      }
    }
    return { rank, reason: [...reasons].join(' · ') };
  }
}
