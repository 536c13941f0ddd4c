import type { Statement, Word } from '../ast';
import { Draft, type Link } from '../common/draft';
import { GROUP, type Part } from '../common/parts';
import type { Span } from '../diagnostic';
import { joined, plain, type Label } from '../labels/label';
import { LITERAL, readLabel } from '../labels/read';
import { MACROS, type Macro } from './macros';

export interface Argument {
  /** Of `$key="value"`. */
  key?: string;
  value?: Word;
}

type Arguments = ReadonlyMap<string, Word>;

const textOf = (given: Arguments, key: string): Label | undefined =>
  readLabel(given.get(key)?.text, LITERAL) || undefined;

const listOf = (labels: (Label | undefined)[], separator: string): Label =>
  joined(
    labels.flatMap((label) => label || []),
    separator,
  );

const bracketed = (label?: Label): Label | undefined => label && joined(['[', label, ']']);

/** For a property that is not drawn. */
const unstyled = (label?: Label): string | undefined => label && plain(label);

const pairOf = (given: Arguments): string => JSON.stringify([given.get('from')?.text, given.get('to')?.text]);

export class C4Diagram extends Draft {
  private readonly isDynamic = this.header === 'C4Dynamic';
  private readonly between = new Map<string, Link>();
  private readonly steps: Link[] = [];
  private readonly restylings: (() => void)[] = [];

  call(name: string, list: readonly Argument[], opens: boolean, span: Span): void {
    const macro = MACROS.get(name) as Macro;
    const given = new Map<string, Word>();
    list.forEach(({ key, value }, at) => value?.text && given.set(key ?? macro.parameters[at], value));
    const needed = macro.parameters.filter((key) => key === 'alias' || key === 'from' || key === 'to');
    let part: Part | undefined;
    if (!needed.every((key) => given.has(key))) {
      const hint = `Write it as: ${name}(${macro.parameters.slice(0, needed.length + 2).join(', ')})`;
      this.diagnostics.report('syntax', span, `This ${name} lacks an id`, hint);
    } else if (macro.makes === 'element' || macro.makes === 'boundary') part = this.declare(macro, given);
    else if (macro.makes === 'relation') this.relate(name, given, span);
    else if (macro.makes !== 'nothing') this.restylings.push(() => this.restyle(given));
    if (opens) this.open('{', span, part);
  }

  override finish(): Statement[] {
    for (const restyle of this.restylings) restyle();
    return super.finish();
  }

  protected override connections(): Statement[] {
    return [...super.connections(), ...this.flowPath('steps', this.steps)];
  }

  private declare(macro: Extract<Macro, { makes: 'element' | 'boundary' }>, given: Arguments): Part {
    const id = given.get('alias') as Word;
    const part = this.parts.declare(id, macro.makes === 'element' ? macro.form : GROUP);
    const technology = textOf(given, 'techn') ?? textOf(given, 'type');
    const kind = listOf([macro.makes === 'boundary' && technology ? '' : macro.kind, technology], ': ');
    const description = textOf(given, 'descr');
    part.name = textOf(given, 'label') ?? id.text;
    part.values = {
      caption: listOf([bracketed(kind), description], '\n') || undefined,
      technology: unstyled(technology),
      description: unstyled(description),
      tags: unstyled(textOf(given, 'tags')),
      link: given.get('link')?.text,
    };
    if (macro.makes === 'element') part.css = { fill: { text: macro.fill, span: id.span } };
    this.parts.nest(part, this.container);
    return part;
  }

  /** Mermaid draws one line from each element to another. A repeat adds its text to that line. */
  private relate(name: string, given: Arguments, span: Span): void {
    const technology = textOf(given, 'techn');
    const description = textOf(given, 'descr');
    const text = textOf(given, 'label') ?? '';
    const number = this.isDynamic && !/^\d+[.:)]/.test(plain(text)) ? `${this.steps.length + 1}: ` : '';
    const label = listOf([joined([number, text]), bracketed(technology), description], '\n');
    let link = this.between.get(pairOf(given));
    if (link) {
      link.label = joined([link.label ?? '', label], '\n');
      this.meter.check('nameLength', plain(link.label).length, span);
    } else {
      const [source, target] = ['from', 'to'].map((key) => {
        const word = given.get(key) as Word;
        return { part: this.parts.refer(word), span: word.span };
      });
      link = this.link({
        source,
        target,
        type: 'dataflow',
        label,
        values: { technology: unstyled(technology) },
        span,
      });
      this.between.set(pairOf(given), link);
    }
    link.headAtStart ||= name === 'BiRel' || name === 'Rel_Back';
    link.headAtEnd ||= name !== 'Rel_Back';
    if (this.isDynamic) this.steps.push(link);
  }

  private restyle(given: Arguments): void {
    this.references.push(...['alias', 'from', 'to'].flatMap((key) => given.get(key) ?? []));
    const link = this.between.get(pairOf(given));
    if (link && given.has('lineColor')) link.values = { ...link.values, color: given.get('lineColor')?.text };
    const part = this.parts.get(given.get('alias')?.text ?? '');
    for (const [key, property] of [
      ['bgColor', 'fill'],
      ['borderColor', 'stroke'],
      ['fontColor', 'color'],
    ])
      if (part && given.has(key)) part.css = { ...part.css, [property]: given.get(key) };
  }
}
