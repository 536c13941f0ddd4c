import { describe, expect, it } from 'vitest';
import { AST3DGenerator, Graph } from '../../src/index';

const chart = (...labels: string[]) =>
  new AST3DGenerator().generate(
    ['flowchart LR', ...labels.map((label, at) => `n${at}["${label}"]`)].join('\n'),
  );
const insetOf = (tex: string) => chart(`$$${tex}$$`).getNode('n0')!.runs!.name[0].inset!;

describe('a formula', () => {
  it.each([
    ['\\gamma', 'γ'],
    ['p \\neq q', 'p≠q'],
    ['\\nabla h \\in \\R', '∇h∈ℝ'],
    ['\\text{if } x \\le \\pi', 'if\u00a0x≤π'],
  ])('%s can be found as %s', (tex, text) => expect(insetOf(tex).text).toBe(text));

  it('takes the room that its shape needs', () => {
    const [letter, fraction] = [insetOf('x'), insetOf('\\frac{x}{y}')];
    expect(fraction.height).toBeGreaterThan(3 * letter.height);
    expect(fraction.depth).toBeGreaterThan(0.5);
    expect(letter.depth).toBeLessThan(0.1);
    const heightOf = (tex: string) => chart(`$$${tex}$$`).getNode('n0')!.transform.scale.y;
    expect(heightOf('\\frac{x}{y}')).toBeGreaterThan(heightOf('x'));
  });

  it.each([
    ['\\oops{x}', /Undefined control sequence/],
    ['\\frac{a', /close brace/],
    ['\\def\\a{\\a}\\a', /macro/],
    ['\\hspace{99999em}x', /200 em/],
    ['\\href{javascript:alert(1)}{x}', /Undefined control sequence/],
  ])('%s gets a warning at its node, and no graphic', (tex, cause) => {
    const graph = chart('fine', `$$${tex}$$`);
    expect(graph.diagnostics).toMatchObject([
      { code: 'bad-math', severity: 'warning', line: 3, message: expect.stringMatching(cause) },
    ]);
    expect(graph.graphics.size).toBe(0);
  });

  it('cannot define a command for the next one', () => {
    expect(chart('$$\\newcommand{\\mine}{x}\\mine$$').diagnostics).toEqual([]);
    expect(chart('$$\\mine + 1$$').diagnostics).toMatchObject([{ code: 'bad-math' }]);
  });

  it('stands once in the JSON, and only while something shows it', () => {
    const graph = chart('$$a^2$$', 'or $$a^2$$', '$$b$$');
    graph.removeNode('n2');
    const json = JSON.parse(JSON.stringify(graph));
    expect(json.graphics.map(({ name }) => name)).toEqual(['$$a^2$$']);
    expect(Graph.fromJSON(json).toJSON()).toEqual(json);
    expect(chart('plain').toJSON()).not.toHaveProperty('graphics');
  });
});
