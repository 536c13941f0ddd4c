import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { project, ROOT } from './support/cli';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const tutorial = read('docs/tutorial.md');

/** The files that the reader is told to save, by their paths. */
const files = Object.fromEntries(
  Array.from(tutorial.matchAll(/Save this as\s`(.+?)`[^]*?^````\w+\n([^]*?)^````$/gm), ([, path, text]) => [
    path,
    text,
  ]),
);

it('shows pictures of the very files that it has the reader save', () => {
  const names = ['README.md', 'views.md', 'checkout.md'];
  expect(files).toEqual(
    Object.fromEntries(names.map((name) => [`docs/${name}`, read(`examples/tutorial/${name}`)])),
  );
});

it('breaks its rule with the message that it quotes, and then publishes every page', () => {
  const [added, message] = Array.from(tutorial.matchAll(/^```text\n([^]*?)^```$/gm), ([, text]) => text);
  const withLines = (lines: string) =>
    project({ ...files, 'docs/README.md': files['docs/README.md'].replace(/```\n$/, `${lines}$&`) });

  const { status, stdout, stderr } = withLines(added).run(['check', 'docs']);
  expect(status).toBe(1);
  expect(stdout + stderr).toContain(message);

  const { run, list } = withLines(added.replace('Web --> Db\n', ''));
  expect(run(['build', 'docs', '--site', '--strict', '-o', 'public']).status).toBe(0);
  expect(list('public')).toEqual(expect.arrayContaining(['index.html', 'views.html', 'checkout.html']));
});
