import type { Run, RunStyle } from '../runs';
import { attributeOf, iconOf, styleIn } from './attributes';
import { fromRuns, type Label } from './label';
import { BLOCK, type Tag } from './tags';

/** Builds a label as a browser would show it: blank space shrinks to one space, and no line is empty. */
export class RunList {
  /** Markdown's, which is laid over the elements' style. */
  emphasis: RunStyle = {};
  private readonly runs: Run[] = [];
  private readonly open: { name: string; style: RunStyle }[] = [];
  private readonly openNames = new Map<string, number>();
  /** The next number of each open list, if it has numbers. */
  private readonly lists: (number | undefined)[] = [];
  /** The space or line break that is added if more follows. */
  private gap?: Run;
  private isAtStart = true;
  private bullet?: Run;
  /** How many runs came before the first cell of the table's row, once it has one. */
  private rowStart?: number;
  private readonly words: RegExp;

  constructor(keepsTabs: boolean) {
    this.words = keepsTabs ? /([^\S\t]+)|[\S\t]+(?: [\S\t]+){0,99}/g : /(\s+)|\S+(?: \S+){0,99}/g;
  }

  addText(written: string, style?: RunStyle): void {
    for (const [text, blank] of written.matchAll(this.words)) {
      if (blank === undefined) this.add({ text, ...style });
      else if (blank.includes('\n')) this.breakLine();
      else this.gap ??= { text: ' ', ...this.style };
    }
  }

  add(run: Run): void {
    if (this.gap && !this.isAtStart) this.runs.push(this.gap);
    const { text, ...own } = run;
    this.runs.push({ text, ...this.style, ...own });
    [this.gap, this.isAtStart] = [undefined, false];
  }

  addTag(tag: Tag): void {
    const { name, attributes, isClosing } = tag;
    const icon = isClosing ? undefined : iconOf(tag);
    if (BLOCK.test(name)) this.breakLine();
    if (icon !== undefined) this.add({ text: icon, kind: 'icon' });
    if (name === 'hr' && !isClosing) this.part('rule');
    if (/^(?:br|hr|img)$/.test(name)) return;
    // People close an element with `<b/>` too.
    if (isClosing || /(?:^|[\s"'])\/$/.test(attributes)) return this.close(name || this.open.at(-1)?.name);
    if (name === 'tr' || name === 'table') this.rowStart = undefined;
    else if (name === 'td' || name === 'th') this.startCell();
    else if (name === 'ul') this.lists.push(undefined);
    else if (name === 'ol') this.lists.push(Number(attributeOf(tag, 'start')) || 1);
    else if (name === 'li') this.startItem();
    const outer = this.open.at(-1)?.style ?? {};
    this.open.push({ name, style: icon === undefined ? styleIn(tag, outer) : outer });
    this.openNames.set(name, (this.openNames.get(name) ?? 0) + 1);
  }

  finish(): Label {
    return this.runs.some(({ text }) => text !== '') ? fromRuns(this.runs) : '';
  }

  private get style(): RunStyle {
    return { ...this.open.at(-1)?.style, ...this.emphasis };
  }

  private breakLine(): void {
    // An item's paragraph starts beside its bullet.
    if (!this.bullet || this.runs.at(-1) !== this.bullet) this.gap = { text: '\n' };
  }

  private part(kind: 'rule' | 'cell'): void {
    // A row may start with an empty cell.
    const isRowEmpty = kind === 'cell' && this.rowStart === this.runs.length;
    if (isRowEmpty && !this.isAtStart && this.gap) this.runs.push(this.gap);
    this.runs.push({ text: '', kind });
    [this.gap, this.isAtStart] = [undefined, true];
  }

  private startCell(): void {
    for (const name of ['td', 'th']) if (this.open.at(-1)?.name === name) this.close(name);
    if (this.rowStart !== undefined) return this.part('cell');
    this.rowStart = this.runs.length;
    // The row before may end with an empty one.
    if (this.runs.at(-1)?.kind === 'cell') this.isAtStart = false;
  }

  private startItem(): void {
    const number = this.lists.at(-1);
    if (number !== undefined) this.lists[this.lists.length - 1] = number + 1;
    this.gap = { text: '\n' };
    this.addText(number === undefined ? '• ' : `${number}. `);
    this.bullet = this.runs.at(-1);
  }

  /** Also closes what was left open inside it. */
  private close(name = ''): void {
    for (let inner; this.openNames.get(name) && inner !== name;) {
      inner = this.open.pop()!.name;
      this.openNames.set(inner, this.openNames.get(inner)! - 1);
      if (inner === 'ol' || inner === 'ul') this.lists.pop();
    }
  }
}
