// The manual's GitHub Actions workflow, whose own scripts run here against a mock of gh.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { findFences } from '../../src/document/markdown/fences';
import { MERFOLK, repository, ROOT } from '../support/cli';
import { lacksProgram } from '../support/programs';

interface Comment {
  id: number;
  user: { login: string };
  body: string;
}

const BOT = 'github-actions[bot]';
const MARKER = '<!-- merfolk diff: Diagrams -->';

const recipe = findFences(readFileSync(join(ROOT, 'docs/diff.md'), 'utf8')).find(
  ({ language }) => language === 'yaml',
)!;
const workflow = parse(recipe.content);
const steps: { run?: string; env?: Record<string, string> }[] = workflow.jobs.diagrams.steps;

/** A pull request with these comments, by their authors. Its base has moved on. */
function pullRequest(earlier: [string, string][]) {
  const made = repository({ 'docs/a.merfolk': 'A[a]' });
  const { git, write, path } = made;
  write('docs/later.merfolk', 'L[later]');
  made.commit();
  git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  git('checkout', '-q', 'HEAD~');
  const before = earlier.map(([login, body], at): Comment => ({ id: at + 1, user: { login }, body }));
  write('comments.json', JSON.stringify(before));
  const programs = {
    gh: `exec "${process.execPath}" "${join(ROOT, 'test/support/mock-gh.mjs')}" "$@"`,
    npx: `shift; exec "${process.execPath}" "${MERFOLK}" "$@"`,
    npm: 'true',
  };
  for (const [name, script] of Object.entries(programs)) {
    write(`bin/${name}`, `#!/bin/sh\n${script}\n`);
    chmodSync(path(`bin/${name}`), 0o755);
  }

  /** Runs the steps as GitHub does, and gives the complaint of one that fails. */
  function push(diagram: string, { name = workflow.name as string, variables = {} } = {}) {
    write('docs/a.merfolk', diagram);
    const context: Record<string, string> = { token: 'mock', 'event.number': '7', workflow: name };
    const fill = (text: string) => text.replace(/\$\{\{ github\.(\S+) }}/g, (_, key) => context[key]);
    for (const { run = '', env = {} } of steps) {
      const { status, stderr } = spawnSync('bash', ['-e', '-c', run], {
        cwd: made.folder,
        encoding: 'utf8',
        env: {
          PATH: path('bin') + delimiter + process.env.PATH,
          COMMENTS: path('comments.json'),
          GITHUB_REPOSITORY: 'acme/shop',
          GITHUB_BASE_REF: 'main',
          ...Object.fromEntries(Object.entries(env).map(([key, value]) => [key, fill(value)])),
          ...variables,
        },
      });
      if (status !== 0) return stderr;
    }
    return undefined;
  }
  return { ...made, before, push, comments: (): Comment[] => JSON.parse(made.read('comments.json')) };
}

describe.skipIf(lacksProgram('jq'))('the workflow in the manual', () => {
  it('writes one comment, and then edits only that', () => {
    const { push, comments, before } = pullRequest([
      ['ann', `${MARKER}\nA copy`],
      ...Array.from({ length: 40 }, (): [string, string] => ['bob', 'Enough for a second page']),
      [BOT, `Coverage of ${MARKER} is 90%`],
    ]);
    expect(push('A[a]; B[first]')).toBeUndefined();
    expect(push('A[a]; B[other]', { name: 'Diagrams "2"' })).toBeUndefined();
    expect(push('A[a]; B[second]')).toBeUndefined();
    expect(comments()).toMatchObject([
      ...before,
      { body: expect.stringContaining('+ node B (second)') },
      { body: expect.stringContaining('+ node B (other)') },
    ]);
    expect(comments().at(-2)?.body).not.toMatch(/first|later/);
  });

  it('keeps a user’s text as text', () => {
    const { push, comments, read, path } = pullRequest([]);
    const name = "$(touch ran) `touch ran` ${GH_TOKEN} {owner} %s it's";
    expect(push(`A["${name}"]`, { name })).toBeUndefined();
    expect(comments()).toMatchObject([{ body: `<!-- merfolk diff: ${name} -->\n\n${read('change.md')}` }]);
    expect(read('change.md')).toContain('$(touch ran)');
    expect(existsSync(path('ran'))).toBe(false);
    // GitHub would paste such a value into the script before the shell reads it.
    expect(steps.filter(({ run }) => run?.includes('${{'))).toEqual([]);
  });

  it('fails, and adds no second comment, if it cannot list the comments', () => {
    const { push, comments, before } = pullRequest([[BOT, `${MARKER}\n\nEarlier`]]);
    expect(push('A[b]', { variables: { FAILING_METHOD: 'GET' } })).toContain('Refused: GET');
    expect(comments()).toEqual(before);
  });
});
