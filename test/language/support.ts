import fc from 'fast-check';
import { sourceLanguage, type Language } from '../../src/document/languages';
import { Document } from '../../src/language/document';
import { format } from '../../src/language/format';
import { applyEdits, type Range } from '../../src/language/text';
import { editorConfig } from '../../src/lsp/project-configs';
import { writeCompactGraph } from '../../src/model/json-writer';

const config = editorConfig({});

export const open = (text: string, language: Language = 'merfolk') => new Document(text, language, config);

/** `‸` marks the cursor. */
export const at = (marked: string, kind?: Language) =>
  [open(marked.replace('‸', ''), kind), marked.indexOf('‸')] as const;

/** The file with the `‸` among the others, and the cursor's offset. */
export function among(marked: Record<string, string>) {
  const texts = new Map(Object.entries(marked).map(([name, text]) => [name, text.replace('‸', '')]));
  const [name, own] = Object.entries(marked).find(([, text]) => text.includes('‸'))!;
  const files = { names: () => texts.keys(), read: (each: string) => texts.get(each) };
  const document = new Document(texts.get(name)!, sourceLanguage(name)!, config, { name, files });
  return [document, own.indexOf('‸')] as const;
}

export const formatted = (text: string, kind?: Language) => applyEdits(text, format(open(text, kind)));

export const textOf = ({ text }: Document, { start, end }: Range) => text.slice(start, end);

export const graphsOf = (document: Document) =>
  document.diagrams.map(({ graph }) => ({
    ...writeCompactGraph(graph),
    model: graph.viewOf && writeCompactGraph(graph.viewOf),
    faults: graph.diagnostics.map(({ code }) => code).sort(),
  }));

/** `·` may be white space or none, `_` must be some, and a capital from A to D is an id. */
const STATEMENTS = [
  'A·[·Function·:·load it·]',
  'A((·Service:·Pay (EU)·))_in_B',
  'A{Component: Cart}_{·color·:·"red"·,·scale·:·[·1·,·2·,·3·]·}',
  'A[[Store: log]]_{\n·opacity·:·0.5_%% half\n\n\n·link·:·"a  b"\n·}',
  'A<Library: Map<K, V>>\n·{·owner·:·two  words·}',
  'A[·[x]·]',
  '[Boundary: Yard]',
  'A~me~·in·<·Yard·>',
  'A·-->·B',
  'A@top·-.->·B·&·C·:·a  label_#tour',
  'A·==>·|·x·|·B[b]·..>·C·:·"last"·#tour·{·lineStyle·:·dotted·}',
  'A·—>·B·;·C·<-->·D·;',
  'flowpath_"tour"·(·-.->·)·:·A·-->·B·-->·C·:·"way"',
  'style_A·,·Store_{·color·:·teal·}',
  'align_row_A_B',
  'junction_A',
  'import·"#Other"',
  'show_around_A_2·,·#pci·,·owner·=·web·,·B',
  'show_flow_"steps"_as_sequence',
  'hide_downstream_A·,·Store',
  'close_A',
  'color_by_owner',
  'style_#pci·,·upstream_A_{·legend·:·"Card  data"·,·tags·:·[·pci·]·}',
  'forbid_link_A·-->·B·,·Store·:·"no  way"',
  'forbid_path_#pci·-->·A_unless_B',
  'forbid_cycles_in_A',
  'flowpath_"steps"·{\n·A·-->·B·:·"ask"·{·note·:·"a  b"·}\n\n\n·%% back\n·A·<--·B\n·}·:·"told"',
  'flowpath_"short"·{·A·-->·B·;·B·-->·C·}',
  'flowpath_"open"·{\n·A·-->·B',
  'owner·:·the  team',
  '%%  a   comment; A-->B',
  'A·-->·B_//  why',
  'A_->_B',
  'A[never closed',
  'A[a]_{color:',
  '',
];

const SPACES = [' ', ' ', '  ', '\t', '\u00a0', ' \u200b'];

const statement = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.array(fc.nat(), { minLength: 40, maxLength: 40 }))
  .map(([shape, picks]) => {
    const pick = (list: string[]) => list[(picks.pop() ?? 0) % list.length];
    return `·${shape}·`.replace(/\b[A-D](?![A-Za-z])|(?<=_)[A-D](?![A-Za-z])|[·_]/g, (mark) => {
      if (mark === '·') return pick(['', '', '', ...SPACES]);
      return mark === '_' ? pick(SPACES) : pick(['a1', 'b.2', '"c 🙂"', 'cafe\u0301', '@e/f']);
    });
  });

const FRAMES = [
  ['', '', ''],
  ['🙂  prose  \n\n\n```merfolk\n', '', '\n```\n\n\nA-->B  \n'],
  ['- item\n\n  ~~~merfolk\n', '  ', '\n  ~~~\n'],
  ['> ```merfolk\n', '> ', '\n> ```\n'],
  ['  ```merfolk\n', '', '\n```\n'],
  ['1.\t```merfolk\n', '\t', '\n\t```\n'],
];

/** Untidy diagrams, some with errors, bare or in markdown, with any line ends. */
export const untidyDocuments = fc
  .tuple(
    fc.array(statement, { minLength: 1, maxLength: 10 }),
    fc.constantFrom(...FRAMES),
    fc.constantFrom('\n', '\r\n', '\r'),
  )
  .map(([statements, [head, margin, tail], lineEnd]) => ({
    text: (head + statements.join('\n').replace(/^/gm, margin) + tail).replaceAll('\n', lineEnd),
    kind: head === '' ? ('merfolk' as const) : ('markdown' as const),
    head: head.replaceAll('\n', lineEnd),
    tail: tail.slice(1).replaceAll('\n', lineEnd),
  }));
