import { describe, expect, it } from 'vitest';
import { YamlReader } from '../../../grammar/deployments/read-yaml';
import { Diagnostics } from '../../../grammar/diagnostic';
import { DEFAULT_CONFIG } from '../../../src/compiler/config';

function read(text, file = undefined) {
  const findings = { diagnostics: new Diagnostics() };
  const documents = new YamlReader(DEFAULT_CONFIG.limits, findings, ['A template', 'Render it']).read(
    text,
    file,
  );
  return { documents, errors: findings.diagnostics.list() };
}

const plain = (node) =>
  node.kind === 'map'
    ? Object.fromEntries(node.entries.map(({ key, value }) => [key.text, plain(value)]))
    : node.kind === 'list'
      ? node.items.map(plain)
      : (node.text ?? null);

describe('YAML', () => {
  it('gives the documents that are not empty, with every scalar as it is written', () => {
    const { documents, errors } = read('---\n# none\n---\na: [1.10, no, "", ~]\nb:\n---\n- {c}\n- []\n');
    expect(errors).toEqual([]);
    expect(documents.map(plain)).toEqual([{ a: ['1.10', 'no', '', null], b: null }, [{ c: null }, []]]);
  });

  it('has a span on each key and value', () => {
    const [root] = read('a:\n  bb: ccc\n', 'x.yaml').documents;
    const [{ key, value }] = root.get('a').entries;
    expect(key.span).toEqual({ file: 'x.yaml', line: 2, column: 3, endLine: 2, endColumn: 5 });
    expect(value.span).toEqual({ file: 'x.yaml', line: 2, column: 7, endLine: 2, endColumn: 10 });
  });

  it('merges maps under its own keys, the first before the second, and keeps tags', () => {
    const [root] = read(
      'a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n  x: 3\n  <<: [*a, *b]\nd: !reset []\ne: !override {}',
    ).documents;
    expect(plain(root.get('c'))).toEqual({ x: '3', y: '1', z: '2' });
    expect([root.get('d').tag, root.get('e').tag]).toEqual(['!reset', '!override']);
  });

  it.each([
    ['a', 'Remove or rename one'],
    ['kind', 'Put a line of --- between two manifests'],
  ])('warns that the key %s is repeated', (key, hint) => {
    const { documents, errors } = read(`${key}: 1\n${key}: 2`);
    expect([documents[0].get(key).text, errors]).toMatchObject([
      '2',
      [{ severity: 'warning', line: 2, hint }],
    ]);
  });

  it.each(['a:\n  b: "x\nc:\n  d: e\n', "a:\n  b: 'x\n  c: d", 'a:\n  b: "'])(
    'shows where the open quote of %j starts',
    (text) => {
      expect(read(text).errors).toMatchObject([
        { line: 2, column: 6, message: expect.stringContaining('quote is never closed') },
      ]);
    },
  );

  it.each([
    ['a: 1\nb: "CANARY\\q"', 2],
    ['a: 1\nb: CANARY: x', 2],
    ['a:\n\tb: CANARY', 2],
    ['a: 1\nb: *CANARY', 2],
    ['a: &CANARY [*CANARY]', 1],
    ['a: |CANARY\n  b', 1],
    ['a: 1\nb: !CANARY!x y', 2],
    ['a: 1\nb: @CANARY', 2],
    ['a: "CANARY\nb: 1\nc: "d"', 1],
  ])('places the fault in %j, and quotes none of it', (text, line) => {
    const { errors } = read(text);
    expect(errors.map((each) => [each.code, each.line])).toEqual([['syntax', line]]);
    expect(JSON.stringify(errors)).not.toContain('CANARY');
  });

  it.each([
    ['[\n  x,\n"y"\n ]', ['x', 'y']],
    ['{\n  x: y\n  }', { x: 'y' }],
    ['"x\n  y"', 'x y'],
    ["'x\ny\n'", 'x y '],
    ['"x"# a comment', 'x'],
    ['[x, -, y]', ['x', '-', 'y']],
    ['\n    x: &k y\n    *k: z', { x: 'y', y: 'z' }],
  ])('takes the value %j, as Docker and Kubernetes do', (value, expected) => {
    const { documents, errors } = read(`a:\n  b: ${value}\n  c: d\ne: f`);
    expect([errors, documents.map(plain)]).toEqual([[], [{ a: { b: expected, c: 'd' }, e: 'f' }]]);
  });

  it('reads the documents around a bad one', () => {
    expect(read('a: 1\n---\nb: c: d\n---\ne: 2').documents.map(plain)).toEqual([{ a: '1' }, { e: '2' }]);
  });

  it.each([
    ['a: 1\nname: {{ .Values.name }}', 2, 7],
    ['{{- if .Values.on }}\na: 1\n{{- end }}', 1, 1],
    ['a: web-{{ .Release.Name }}', 1, 8],
    ['a: "{{ include "name" . }}"', 1, 5],
  ])('names the template %j', (text, line, column) => {
    expect(read(text)).toMatchObject({ documents: [], errors: [{ message: 'A template', line, column }] });
  });

  it('takes braces in a string as text', () => {
    const text = 'a: "{{ .Values.a }}"\nb: |\n  {{ .Values.b }}\nc: --format={{.Name}}\nd: {e: {f: 1}}';
    expect(read(text).errors).toEqual([]);
  });

  it('refuses an alias bomb, of values or of text', () => {
    const levels = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]`);
    expect(() => read(`k0: &a0 x\n${levels.join('\n')}`)).toThrow(/Line 8.*repeated values/);
    expect(() => read(`a: &a ${'x'.repeat(1e6)}\nb: [${'*a,'.repeat(99)}]`)).toThrow(/characters of source/);
  });

  it.each([
    ['brackets', '['.repeat(1e6)],
    ['dashes', '- '.repeat(1e6)],
    ['aliases', Array.from({ length: 300 }, (_, at) => `- &a${at} [${at ? `*a${at - 1}` : ''}]`).join('\n')],
  ])('refuses deep nesting of %s', (_, text) => {
    expect(() => read(text)).toThrow(/levels of nesting/);
  });

  it('reads a map of very many keys', () => {
    const text = Array.from({ length: 50_000 }, (_, at) => `k${at}: v`).join('\n');
    expect(read(text).documents[0].entries).toHaveLength(50_000);
  });
});
