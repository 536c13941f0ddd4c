// diff --since in the states that a repository can be in. It must see what git sees.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, existsSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { MERFOLK, project, repository } from '../support/cli';

type Made = ReturnType<typeof repository>;

const brief = (json: string) =>
  JSON.parse(json).map(({ file, change, text }: Record<string, string>) => `${file} ${change} ${text}`);

/** What changed, from a run that has nothing else to say. */
function changes({ run }: Pick<Made, 'run'>, args: string[], variables = {}) {
  const { status, stdout, stderr } = run(['diff', '--json', '--since', ...args], { variables });
  expect([status, stderr]).toEqual([0, '']);
  return brief(stdout);
}

const SHOP = {
  'docs/view.merfolk': 'import "../model/shop.merfolk"\nV[view]',
  'model/shop.merfolk': 'A[old]\nB[kept]',
};
const RENAMED = 'A[new]\nB[kept]';
const IN_VIEW = 'docs/view.merfolk changed A (new)';
const IN_MODEL = 'model/shop.merfolk changed A (new)';

describe('with git’s variables', () => {
  it.each(['linked', '.'])('works in a hook of the worktree %s, from any folder', (tree) => {
    const { git, write, read, path } = repository({ ...SHOP, '.gitignore': 'linked/' });
    const other = repository({ 'kept.merfolk': 'K[k]', '.gitignore': '' });
    // Only its own index says that git follows this file.
    other.write('.gitignore', '*.merfolk');
    other.write('forced.merfolk', 'F[f]');
    other.git('add', '-f', 'forced.merfolk');
    git('worktree', 'add', '-q', 'linked');
    const diff = `"${process.execPath}" "${MERFOLK}" diff --json --since HEAD`;
    const script = [
      '#!/bin/sh',
      `${diff} docs > "${path('top.json')}"`,
      `cd docs && ${diff} . --root .. > "${path('inner.json')}"`,
      `cd "${other.folder}" && ${diff} . > "${path('other.json')}"`,
    ];
    write('.git/hooks/pre-commit', script.join('\n'));
    chmodSync(path('.git/hooks/pre-commit'), 0o755);
    write(`${tree}/model/shop.merfolk`, RENAMED);
    git('-C', tree, '-c', `core.hooksPath=${path('.git/hooks')}`, 'commit', '-qam', 'Rename');
    expect(['top', 'inner', 'other'].map((name) => brief(read(`${name}.json`)))).toEqual([
      [IN_VIEW],
      ['view.merfolk changed A (new)'],
      ['forced.merfolk added F (f)'],
    ]);
  });

  it('takes them from the working folder, and leaves a nested repository its own', () => {
    const made = repository(SHOP);
    const inner = repository({ 'a.merfolk': 'I[i]' });
    renameSync(inner.folder, made.path('inner'));
    renameSync(made.path('.git'), made.path('store'));
    made.write('model/shop.merfolk', RENAMED);
    for (const variables of [
      { GIT_DIR: 'store' },
      { GIT_DIR: 'store', GIT_WORK_TREE: '.', GIT_INDEX_FILE: 'store/index' },
      { GIT_DIR: made.path('store'), GIT_WORK_TREE: made.folder, GIT_ICASE_PATHSPECS: '1' },
    ])
      expect(changes(made, ['HEAD', 'docs', 'inner'], variables)).toEqual([IN_VIEW]);
  });

  it('prefers a working tree that they name to the repository around it', () => {
    const [outer, { folder }] = [
      repository({ 'a.merfolk': 'A[outer]' }),
      repository({ 'a.merfolk': 'A[old]' }),
    ];
    outer.write('a.merfolk', 'A[old]');
    const variables = { GIT_DIR: `${folder}/.git`, GIT_WORK_TREE: '.' };
    expect(changes(outer, ['HEAD', 'a.merfolk'], variables)).toEqual([]);
  });
});

describe.each(['--sparse-index', '--no-sparse-index'])('in a sparse checkout with %s', (index) => {
  const narrow = ({ git, path }: Made, gone: string) => {
    git('sparse-checkout', 'set', '--cone', index, 'docs');
    expect(existsSync(path(gone))).toBe(false);
  };

  it('takes what is not checked out from the index, and still sees a deletion', () => {
    const made = repository({ ...SHOP, 'docs/gone.mmd': 'graph\nG' });
    made.write('model/shop.merfolk', RENAMED);
    made.write('model/new.mmd', 'graph\nN');
    made.commit();
    narrow(made, 'model');
    for (const input of ['.', 'docs', 'model', 'model/shop.merfolk'])
      expect(changes(made, ['HEAD', input])).toEqual([]);
    expect(changes(made, ['HEAD~', 'model/*.mmd'])).toEqual(['model/new.mmd added N']);
    rmSync(made.path('docs/gone.mmd'));
    expect(changes(made, ['HEAD~', '.'])).toEqual([
      IN_VIEW,
      'model/new.mmd added N',
      IN_MODEL,
      'docs/gone.mmd removed G',
    ]);
  });

  it('joins the manifests on the disk with the rest', () => {
    const manifest = (kind: string, rest: string) =>
      `apiVersion: v1\nkind: ${kind}\nmetadata:\n  name: web\n${rest}`;
    const made = repository({
      'docs/settings.yaml': manifest('ConfigMap', 'data:\n  HOST: db:5432\n'),
      'k8s/db.yaml': manifest('Service', 'spec: {}\n').replace('web', 'db'),
      'k8s/web.yaml': manifest(
        'Pod',
        'spec:\n  containers:\n  - envFrom:\n    - configMapRef: {name: web}\n',
      ),
    });
    narrow(made, 'k8s');
    const { stdout } = made.run(['diff', '--json', '--since', 'HEAD', '.', '--sources', 'kubernetes']);
    expect(stdout).toBe('[]\n');
  });
});

describe('with files that git converts', () => {
  const ROT13 = 'tr A-Za-z N-ZA-Mn-za-m';

  /** The files are committed under the attributes, and then checked out afresh. */
  function converted(attributes: string, files: Record<string, string | Buffer>, filter = {}) {
    const made = repository({ '.gitattributes': attributes });
    for (const [way, command] of Object.entries<string>(filter))
      made.git('config', `filter.f.${way}`, command);
    for (const [name, content] of Object.entries(files)) made.write(name, content);
    made.commit();
    for (const name of Object.keys(files)) rmSync(made.path(name));
    made.git('checkout', '.');
    return made;
  }

  it.each([
    ['a cipher', 'filter=f', 'kept', { clean: ROT13, smudge: ROT13 }],
    ['a packer', 'filter=f -text', 'kept', { clean: 'gzip -n', smudge: 'gzip -d' }],
    ['a keyword', 'filter=f', 'at:', { clean: 'sed "s/at:[0-9]*/at:/"', smudge: 'sed "s/at:/at:7/"' }],
    ['ident', 'ident', '$Id$', {}],
    ['ident under a packer', 'ident filter=f', '$Id$', { clean: 'gzip -n', smudge: 'gzip -d' }],
    ['CRLF', 'text eol=crlf', 'kept', {}],
  ])('sees only the edit through %s', (_, attributes, name, filter) => {
    const files = {
      ...SHOP,
      'model/shop.merfolk': `A[old]\nB["${name}"]\n`,
      'model/é "x".merfolk': `C["${name}"]`,
    };
    const made = converted(`*.merfolk ${attributes}`, files, filter);
    expect(changes(made, ['HEAD', '.'])).toEqual([]);
    made.write('model/shop.merfolk', made.read('model/shop.merfolk').replace('old', 'new'));
    const objects = made.list('.git/objects');
    expect(changes(made, ['HEAD', '.'])).toEqual([IN_VIEW, IN_MODEL]);
    expect(made.list('.git/objects')).toEqual(objects);
  });

  it('leaves out what a clean filter keeps from git, also in a file that was edited', () => {
    const made = converted('*.merfolk filter=f', SHOP, { clean: 'sed /local/d' });
    made.write('model/shop.merfolk', `${RENAMED}\nL[local]`);
    expect(changes(made, ['HEAD', 'docs'])).toEqual([IN_VIEW]);
  });

  it('sees no change under a filter that writes something new each time', () => {
    const filter = { clean: 'sed "s/at:[0-9]*/at:/"', smudge: 'sed "s/at:/at:$$/"' };
    const made = converted('*.merfolk filter=f', { ...SHOP, 'model/shop.merfolk': 'A["at:"]' }, filter);
    expect(changes(made, ['HEAD', '.'])).toEqual([]);
  });

  it('takes the name that ident writes for no change', () => {
    const made = converted('*.merfolk ident', { 'a.merfolk': 'A["$Id$"]\n' });
    made.write('a.merfolk', 'A["$Id$"]\nB[b]\n');
    made.commit();
    rmSync(made.path('a.merfolk'));
    made.git('checkout', '.');
    expect(changes(made, ['HEAD~', '.'])).toEqual(['a.merfolk added B (b)']);
  });

  it('reads a working tree’s encoding', () => {
    // In KOI8-R this is "да".
    const model = (name: string) => Buffer.from(`A[${name}]\nB[\xc4\xc1]`, 'latin1');
    const files = { ...SHOP, 'model/shop.merfolk': model('old') };
    const made = converted('*.merfolk working-tree-encoding=KOI8-R', files);
    made.write('model/shop.merfolk', model('new'));
    expect(changes(made, ['HEAD', '.'])).toEqual([IN_VIEW, IN_MODEL]);
  });

  it('filters what a sparse checkout leaves out, and no file that git ignores', () => {
    const files = { ...SHOP, '.gitignore': 'built.merfolk', 'docs/b.merfolk': 'import "built.merfolk"' };
    const filter = { clean: `sed /local/d | ${ROT13}`, smudge: ROT13 };
    const made = converted('*.merfolk filter=f', files, filter);
    made.write('docs/built.merfolk', 'L[local]');
    made.git('sparse-checkout', 'set', 'docs');
    expect(made.run(['diff', '--json', '--since', 'HEAD', '.']).stdout).toBe('[]\n');
  });

  it('says which file a filter fails on', () => {
    const { git, run } = converted('shop.merfolk filter=f', SHOP, { clean: 'cat', smudge: 'cat' });
    git('config', 'filter.f.smudge', 'false');
    const diff = () => run(['diff', '--since', 'HEAD', 'model']);
    expect(diff().stderr).toContain('note: Converting model/shop.merfolk, git said');
    git('config', 'filter.f.required', 'true');
    expect(diff()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Git cannot convert model/shop.merfolk'),
    });
  });

  it('advises a command for a 3D file that gets it through its filter', () => {
    const files = { 'part.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' };
    const { run, folder } = converted('*.obj filter=f', files, { clean: ROT13, smudge: ROT13 });
    const [advice] = /git .*/.exec(run(['diff', '--since', 'HEAD', 'part.obj']).stderr)!;
    const command = advice
      .replace('REVISION', 'HEAD')
      .replaceAll('FILE', 'part.obj')
      .replace('merfolk diff', `"${process.execPath}" "${MERFOLK}" diff --json`);
    expect(execSync(command, { cwd: folder, encoding: 'utf8' })).toBe('[]\n');
  });
});

describe('a merge base', () => {
  /** On the branch `topic`, while `trunk` has moved on. */
  function branched() {
    const made = repository(SHOP);
    made.git('checkout', '-qb', 'trunk');
    made.git('branch', 'topic');
    made.write('docs/later.mmd', 'graph\nL');
    made.commit();
    made.git('checkout', '-q', 'topic');
    made.write('model/shop.merfolk', RENAMED);
    made.commit();
    return made;
  }

  it('is what three dots mean', () => {
    const made = branched();
    for (const revision of ['trunk...', 'trunk...HEAD', '...trunk', 'trunk...topic'])
      expect(changes(made, [revision, 'docs'])).toEqual([IN_VIEW]);
    expect(changes(made, ['trunk', 'docs'])).toEqual([IN_VIEW, 'docs/later.mmd removed L']);
  });

  it('may be missing, and the error says why', () => {
    const [made, clone] = [branched(), project()];
    const said = ({ run }: Pick<Made, 'run'>, revision: string) => {
      const { status, stderr } = run(['diff', `--since=${revision}`, 'docs']);
      return `${status} ${stderr}`;
    };
    const flags = ['-q', '--no-local', '--depth=1', '--no-single-branch'];
    execFileSync('git', ['clone', ...flags, made.folder, clone.folder]);
    expect(said(clone, 'origin/trunk...')).toMatch(
      /^2 .*"origin\/trunk" and "HEAD" have no merge base.*shallow/,
    );
    expect(said(made, 'nope...')).toMatch(/^2 .*Git knows no revision "nope"/);
    expect(said(made, 'trunk...--all')).toMatch(/^2 .*Git knows no revision "--all"/);
    made.git('checkout', '-q', '--orphan', 'apart');
    made.commit();
    expect(said(made, 'trunk...')).toMatch(/^2 .*have no merge base. They share no history/);
  });

  it('is one of several after merges that cross, with a warning', () => {
    const { git, run } = branched();
    git('merge', '-q', '--no-edit', 'trunk');
    git('checkout', '-q', 'trunk');
    git('merge', '-q', '--no-edit', 'topic^');
    expect(run(['diff', '--since', 'topic...', 'docs']).stderr).toContain('have 2 merge bases');
  });
});
