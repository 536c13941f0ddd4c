import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findFences, readFenceInfo, readFences } from '../../src/document/markdown/fences';

const FENCE = '```merfolk\nA[a]\n```\n';
const indented = (text: string, by: number) => text.replace(/^(?=.)/gm, ' '.repeat(by));
const found = (text: string, isMdx = false) =>
  findFences(text, { isMdx })
    .filter(({ language }) => language === 'merfolk')
    .map(({ lineStart, content }) => [lineStart, content]);

describe('a fence', () => {
  it.each([
    [`!!! note "Title"\n\n${indented(FENCE, 4)}`, 3],
    [`text\n???+ tip inline end\n${indented(FENCE, 4)}`, 3],
    [`=== "One"\n\n    !!! note\n\n${indented(FENCE, 8)}\n=== "Two"\n\n    text\n`, 5],
    [`1. step\n\n    === "One"\n\n${indented(FENCE, 8)}`, 5],
    [`<Tabs>\n  <TabItem label="One">\n${indented(FENCE, 4)}  </TabItem>\n</Tabs>\n`, 3],
    [
      `<Tabs\n  values={[{ a: () => 1 }]}\n>\n\t<Tab>\n\t\ttext\n${FENCE.replace(/^(?=.)/gm, '\t\t')}\t</Tab>\n</Tabs>`,
      6,
    ],
    [`<Steps>\n  1. step\n\n${indented(FENCE, 5)}</Steps>`, 4],
    [`<Note>\n    \`\`\`merfolk\nA[a]\n    \`\`\`\n</Note>`, 2],
    [`<div class="grid" markdown>\n${FENCE}</div>`, 2],
    ['``` { .merfolk title="x" }\nA[a]\n```', 1],
    ['```{merfolk}\nA[a]\n```', 1],
    ['text\n::: merfolk\nA[a]\n:::\nmore', 2],
    ['> :::{merfolk}\n> A[a]\n> :::', 1],
    [`::: merfolk\n${FENCE}:::`, 2],
    ['```merfolk:no-line-numbers\nA[a]\n```', 1],
  ])('is read in %j', (text, line) => {
    expect(found(text)).toEqual([[line, 'A[a]']]);
    expect(found(text, true)).toEqual([[line, 'A[a]']]);
    expect(readFences(text).missed).toEqual([]);
  });

  it.each([
    [`<details>\n  <summary>More</summary>\n${indented(FENCE, 2)}</details>`, 3, 'inside HTML'],
    [`text\n\n${indented(FENCE, 4)}`, 3, 'inside indented code'],
    [`<Note>\ntext\n</Note>\n\n${indented(FENCE, 4)}`, 5, 'inside indented code'],
  ])('in %j is read in MDX alone, and else named', (text, line, reason) => {
    expect(found(text, true)).toEqual([[line, 'A[a]']]);
    expect(found(text)).toEqual([]);
    expect(readFences(text).missed).toEqual([{ line, reason: expect.stringContaining(reason) }]);
  });

  it.each([
    [`{/*\n\n${FENCE}\n*/}`, 3, 'inside a comment'],
    [`<Tabs>\n  {/* old\n${indented(FENCE, 2)}  */}\n</Tabs>`, 3, 'inside a comment'],
    [`<!--\n${FENCE}-->`, 2, 'inside a comment'],
    [`\`\`\`\`md\n${FENCE}\`\`\`\``, 2, 'inside another fence'],
    ['---\na: b\n---\n```merflok\nA[a]\n```', 4, '"merflok", not "merfolk"'],
    ['```mermaid-example\nflowchart\n```', 1, 'not "mermaid"'],
    ['```\nflowchart LR\nA --> B\n```', 1, 'names no language'],
    ['# Pay\n\n<pre class="mermaid">\ngraph TD\n</pre>', 3, 'written as HTML'],
    ['See:\n{{< mermaid >}}\ngraph TD\n{{< /mermaid >}}', 2, 'as a shortcode'],
  ])('in %j is skipped, and named', (text, line, reason) => {
    for (const isMdx of [false, true]) {
      expect(found(text, isMdx)).toEqual([]);
      expect(readFences(text, { isMdx }).missed).toMatchObject([
        { line, reason: expect.stringContaining(reason) },
      ]);
    }
  });

  it('of MyST gives up its options, and keeps its lines', () => {
    const [{ content, options }] = findFences('```{mermaid}\n:caption: Pay\n:align: center\ngraph TD\n```');
    expect([content, options.get('title')]).toEqual(['\n\ngraph TD', 'Pay']);
  });

  it('keeps its options in braces, and none of VitePress’s', () => {
    expect([...readFenceInfo('{ #a .Merfolk height=300}').options]).toEqual([['height', '300']]);
    expect(readFenceInfo('merfolk:line-numbers=2 [Tab]')).toEqual({
      language: 'merfolk',
      options: new Map(),
    });
  });

  it('is read or named, whatever stands around it', () => {
    const marks = [
      '<Tabs>',
      '</Tabs>',
      '<div>',
      '!!! note',
      '=== "a"',
      '{/*',
      '*/}',
      '- x',
      '> x',
      '',
      '```',
      ':::',
    ];
    const line = fc.tuple(fc.constantFrom(0, 2, 4, 8), fc.constantFrom(...marks, '```merfolk'));
    const property = fc.property(fc.array(line, { maxLength: 12 }), fc.boolean(), (lines, isMdx) => {
      const text = lines.map(([by, mark]) => indented(mark, by)).join('\n');
      const seen = [
        ...found(text, isMdx).map(([at]) => at),
        ...readFences(text, { isMdx }).missed.map((each) => each.line),
      ];
      const written = lines.flatMap(([, mark], at) => (mark === '```merfolk' ? at + 1 : []));
      expect(seen.toSorted()).toEqual(written.toSorted());
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
