// The words that users have written into their diagrams, configs and settings.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { AST3DGenerator, compileDocument } from '../../src/index';
import { fenced, ROOT } from '../support/cli';
import {
  BROWSER_FILES,
  CODES,
  CONFIG_KEYS,
  EXTENSIONS,
  FENCE_OPTIONS,
  OBJECTS,
  SYMBOLS,
  VSCODE_COMMANDS,
} from './promises';

const words = (text: string): string[] => text.match(/\S+/g) ?? [];
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const pairs = (table: Record<string, string>) =>
  Object.entries(table).flatMap(([key, values]) => words(values).map((value) => [key, value]));

it('has each key of the config, and takes its words', () => {
  const schema = JSON.parse(read('dist/config.schema.json'));
  const isKnown = (key: string) => key.split('.').reduce((part, name) => part?.properties?.[name], schema);
  expect(Object.keys(CONFIG_KEYS).filter((key) => !isKnown(key))).toEqual([]);
  for (const [key, word] of pairs(CONFIG_KEYS)) {
    const [group, name] = key.split('.');
    const config = { [group]: { [name]: key === 'parser.sources' && word !== 'all' ? [word] : word } };
    expect(new AST3DGenerator(config).getConfig()).toMatchObject(config);
  }
});

it('takes each option of a fence', () => {
  for (const [key, value] of pairs(FENCE_OPTIONS)) {
    const text = fenced('a[a]; b[b]\nflowpath "Pay" : a --> b', `merfolk ${key}=${value}`);
    const { diagrams, diagnostics, notes } = compileDocument(text);
    const { options, block } = diagrams[0];
    expect([diagnostics, notes, String({ title: block.title, ...options }[key])], key).toEqual([
      [],
      [],
      value,
    ]);
  }
});

it('tells each language by its extensions, and takes the fences of DOT when asked', () => {
  const texts = {
    compose: 'services: {a: {image: a}}',
    kubernetes: 'apiVersion: v1\nkind: Pod',
    dot: 'graph { a }',
  };
  for (const [language, extension] of pairs(EXTENSIONS))
    expect(compileDocument(texts[language] ?? '', { path: `a.${extension}` }).language).toBe(language);
  const page = fenced(texts.dot, 'dot') + fenced(texts.dot, 'graphviz');
  expect(compileDocument(page, { config: { parser: { sources: ['dot'] } } }).diagrams).toHaveLength(2);
});

it.each(CODES)('gives the code %s to a finding, as %s', async (code, severity, text) => {
  const load = () => Promise.reject(new Error('There is no such file'));
  const { diagnostics, notes } = await compileDocument(text, { load });
  expect([...diagnostics, ...notes]).toContainEqual(expect.objectContaining({ code, severity }));
});

it('selects each object by each of its words', () => {
  for (const [object, others] of Object.entries(OBJECTS)) {
    const all = [object, ...words(others)];
    const text = all.map((word, at) => `n${at}[n] {shape: ${word}}`).join('\n');
    const [{ model }] = compileDocument(text).diagrams;
    expect(model.select(object), object).toHaveLength(all.length);
  }
});

it('has an icon for each name', () => {
  const names = words(read('test/package/fixtures/release-8a49b88/logos.txt') + SYMBOLS);
  const [{ model }] = compileDocument(
    names.map((name, at) => `n${at}[n] {icon: "${name}"}`).join('\n'),
  ).diagrams;
  expect(names.filter((_, at) => !model.graphics.has(model.getNode(`n${at}`)?.icon?.graphic ?? ''))).toEqual(
    [],
  );
});

it('has the scripts that users copy, and the commands that they bind to keys', () => {
  expect(words(BROWSER_FILES).filter((name) => !existsSync(join(ROOT, 'dist/browser', name)))).toEqual([]);
  const { commands } = JSON.parse(read('editors/vscode/package.json')).contributes;
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(words(VSCODE_COMMANDS)));
});
