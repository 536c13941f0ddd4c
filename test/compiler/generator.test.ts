import { describe, expect, it } from 'vitest';
import {
  AST3DGenerator,
  ASTBuilder,
  DEFAULT_CONFIG,
  DiagramError,
  MermaidParser,
  type PartialConfig,
} from '../../src/index';
import { compile } from '../support/compile';

const EXAMPLE = AST3DGenerator.getExampleSyntax();

describe('the generator', () => {
  it('compiles its own example cleanly, to the same JSON each time', () => {
    const generator = new AST3DGenerator();
    expect(generator.validate(EXAMPLE)).toEqual({ valid: true, errors: [], diagnostics: [] });
    expect(JSON.stringify(generator.generateJSON(EXAMPLE))).toBe(
      JSON.stringify(new AST3DGenerator().generate(EXAMPLE)),
    );
  });

  it('is the parser followed by the builder', () => {
    const text = `${EXAMPLE}style Store {color: red}\nalign row Web Cdn\nx[x] in Web\n?`;
    const staged = new ASTBuilder().build(new MermaidParser().parse(text));
    const direct = new AST3DGenerator().generate(text);
    expect([staged.toJSON(), staged.diagnostics]).toEqual([direct.toJSON(), direct.diagnostics]);
    expect(new AST3DGenerator().parseOnly(text)).toEqual(new MermaidParser().parse(text));
  });

  it('builds a parsed graph that was made by hand', () => {
    const graph = new ASTBuilder().build({
      nodes: ['a', 'b'].map((id) => ({
        id,
        type: 'hook',
        name: id,
        geometry: 'cube',
        properties: { color: 'red' },
      })),
      connections: [
        { id: 'c', type: 'dataflow', source: { nodeId: 'a' }, target: { nodeId: 'b' }, flowPaths: ['p'] },
      ],
      flowPaths: [{ id: 'f', name: 'p', nodeSequence: ['a', 'b'] }],
      metadata: {},
    });
    expect(graph.traceFlowPath('p')).toMatchObject({
      nodes: [{ visual: { color: 'red' } }, {}],
      connections: [{ id: 'c', arrowEnd: true }],
    });
  });

  it('counts two warnings as errors in validate, in the old package’s words', () => {
    const { valid, errors } = new AST3DGenerator().validate('A[a]\nA[b] {scale: 0}\nX --> Y\nA -> A');
    expect(valid).toBe(false);
    expect(errors).toEqual([
      'Duplicate node ID: A',
      'Connection references unknown source node: X',
      'Connection references unknown target node: Y',
      'Line 4: "->" is not an arrow',
    ]);
  });

  it('throws on a warning in strict mode', () => {
    const strict = new AST3DGenerator({ parser: { strict: true } });
    expect(() => strict.generate('A[a] {scale: 0}')).toThrow(/^Line 1, column 7: "0" cannot be the scale/);
    expect(strict.validate('A[a] {scale: 0}').valid).toBe(false);
    expect(strict.generate('A[a]').nodes.size).toBe(1);
  });

  it('says so when it is given no text', () => {
    expect(() => new AST3DGenerator().generate(undefined as never)).toThrow('must be a string');
  });
});

describe('config', () => {
  it('merges deeply, and hands out copies', () => {
    const generator = new AST3DGenerator({ layout: { nodeSpacing: 5, layers: undefined } });
    generator.updateConfig({ layout: { algorithm: 'grid' } });
    generator.getConfig().layout.seed = 9;
    expect(generator.getConfig()).toEqual({
      ...DEFAULT_CONFIG,
      layout: { algorithm: 'grid', nodeSpacing: 5, layers: 0, nesting: true, seed: 1 },
    });
  });

  it.each([
    [
      { layout: { algorithm: 'tree' } },
      'layout.algorithm must be one of hierarchical, force-directed, circular, grid, none, not "tree"',
    ],
    [{ layout: { nodeSpacing: NaN } }, 'layout.nodeSpacing must be a number above 0'],
    [{ layout: { layers: 1.5 } }, 'layout.layers must be a whole number from 0 up, not 1.5'],
    [{ layout: 'grid' }, 'layout must be an object'],
    [{ visual: { colors: { hook: 'pinkish' } } }, 'visual.colors.hook must be a CSS colour'],
    [{ visual: { material: { opacity: 9 } } }, 'visual.material.opacity must be a number from 0 to 1'],
  ])('refuses %j', (config, message) => {
    expect(() => new AST3DGenerator(config as PartialConfig)).toThrow(message);
  });

  it('tolerates unknown keys, and lets none reach a prototype', () => {
    const config = JSON.parse(
      '{"extra": 1, "layout": {"basePosition": {"x": 1}}, "__proto__": {"polluted": true}}',
    );
    expect(new AST3DGenerator(config).getConfig()).toMatchObject({ extra: 1 });
    expect({}).not.toHaveProperty('polluted');
  });

  it('gives colours and the material to the graph', () => {
    const visual = {
      theme: 'custom',
      colors: { hook: 'gold', dataflow: 'tan', background: 'ivory' },
      material: { opacity: 0.5, metalness: 1 },
    } as const;
    const graph = compile('A[Hook: a] --> A', { visual });
    expect(graph.getNode('A')!.visual).toMatchObject({ color: 'gold', opacity: 0.5 });
    expect(graph.getConnection('conn_0')!.visual.color).toBe('tan');
    expect(graph.visual).toEqual({ theme: 'custom', background: 'ivory', metalness: 1, roughness: 0.7 });
  });

  it('places and routes nothing with the layout "none"', () => {
    const graph = compile('A[a] --> B[b]');
    expect(graph.getNode('B')!.transform.position).toEqual({ x: 0, y: 0, z: 0 });
    expect(graph.getConnection('conn_0')!.getPathPoints()).toEqual([]);
  });
});

describe('limits', () => {
  it.each([
    ['sourceSize', 9, 'A[a]\nB[b]', '\n'],
    ['nodes', 2, 'A[a]\nB[b]', '\nC[c]'],
    ['nodes', 2, 'A --> B', ' --> C'],
    ['connections', 4, 'A & B --> C & D', ' & E'],
    ['connections', 2, 'A --> B\nflowpath p : A --> B --> C', ' --> D'],
    ['nestingDepth', 2, 'A[a]\nB[b] in A\nC[c] in B', '\nC --> D : contains'],
    ['nameLength', 3, 'A[abc]', '\nB[abcd]'],
    ['nameLength', 3, 'A --> B : abc', 'd'],
  ])('%s of %i takes %j and no more', (limit, most, text, more) => {
    const generator = new AST3DGenerator({ limits: { [limit]: most } });
    expect(generator.generate(text).nodes.size).toBeGreaterThan(0);
    expect(() => generator.generate(text + more)).toThrow(DiagramError);
    expect(generator.validate(text + more).diagnostics).toMatchObject([
      { code: 'limit', message: expect.stringContaining(`limits.${limit} `) },
    ]);
  });

  it('counts a product of two fans before making it', () => {
    const fan = Array.from({ length: 20_000 }, (_, i) => `n${i}`).join('&');
    expect(() => compile(`${fan} --> ${fan}`)).toThrow('1,000,000 connections');
  });
});

describe('what an editor adds unseen', () => {
  const clean = 'title: Café\nbüro[[Store: Büro one]] {a: 1}\nX[x] --> büro : go on\n';
  it.each([
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${clean}`],
    ['no-break spaces', clean.replaceAll(' ', '\u00a0')],
    ['zero-width spaces', [...clean].join('\u200b')],
    ['soft hyphens', clean.replace('Store', 'Sto\u00adre')],
    ['direction marks and joiners between ASCII letters', clean.replace('X[x] ', '\u200eX\u200c[x]\u200d ')],
    ['decomposed letters', clean.normalize('NFD')],
    ['tabs', clean.replace(/^|(?<=:) | (?=-->|\{)/gm, '\t')],
  ])('changes nothing: %s', (_, text) => {
    expect(compile(text).toJSON()).toEqual(compile(clean).toJSON());
    expect(compile(text).diagnostics).toEqual([]);
  });

  it('keeps the joiners of emoji and of Persian', () => {
    const name = '👩\u200d💻 می\u200cروم';
    expect(compile(`A[${name}]`).getNode('A')?.name).toBe(name);
  });

  it('still counts in the columns', () => {
    expect(compile('e\u0301\u200b -> B').diagnostics).toMatchObject([{ column: 5, endColumn: 7 }]);
  });
});

it('tolerates any value under an unknown key of the colours', () => {
  expect(compile('A[a]', { visual: { colors: { grid: 'off' } } }).nodes.size).toBe(1);
});

it('tells a caller who gives the builder text', () => {
  expect(() => new ASTBuilder().build('A[a]' as never)).toThrow('MermaidParser.parse');
});
