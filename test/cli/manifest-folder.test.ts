import { rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { env, manifest, served, service, workload, yaml } from '../grammar/kubernetes/manifests';
import { project, repository } from '../support/cli';
import { serve } from '../support/serve';

const ASKED = ['--sources', 'kubernetes'];
const FILES = {
  'k8s/web.yaml': yaml(workload('web', { envFrom: [{ configMapRef: { name: 'settings' } }] })),
  'k8s/settings.yml': yaml(manifest('ConfigMap', 'settings', { data: { DB: 'db:5432' } })),
  'k8s/db/deployment.yaml': yaml(workload('db')),
  'k8s/db/service.yaml': yaml(service('db')),
  'k8s/values.yaml': 'broken: [\n',
  'k8s/skaffold.yaml': 'apiVersion: skaffold/v4\nkind: Config\n',
};
const graphIn = (json: string) => JSON.parse(json).diagrams[0].graph;
const idsIn = (json: string) =>
  graphIn(json)
    .nodes.map(({ id }) => id)
    .sort();

test('the manifests of a folder are one diagram, and other YAML is left alone', () => {
  const { run, list, read } = project(FILES);
  const { status, stderr } = run(['build', 'k8s', ...ASKED, '-f', 'json', '-o', 'out']);
  expect([status, list('out'), stderr]).toEqual([
    0,
    ['kubernetes.json'],
    expect.not.stringContaining('note'),
  ]);
  expect(graphIn(read('out/kubernetes.json')).connections).toMatchObject([
    { source: { nodeId: 'web' }, target: { nodeId: 'db' }, metadata: { foundAt: 'settings.yml:6' } },
  ]);
  expect(run(['query', 'k8s', 'path', 'web', 'db', ...ASKED]).stdout).toMatch(/web\s+→ db/);
});

test('a manifest in JSON is one of them, and other JSON is left alone', () => {
  const { run } = project({
    'k8s/web.json': JSON.stringify(workload('web'), null, 2),
    'k8s/db.yaml': yaml(workload('db')),
    'k8s/package.json': '{"name": "broken",',
  });
  const { stdout, stderr } = run(['build', 'k8s', ...ASKED, '-f', 'json', '-o', '-']);
  expect([idsIn(stdout), stderr]).toEqual([['db', 'web'], '']);
});

test('check names the file of an error, and the templates of a chart in a note', () => {
  const { run } = project({
    ...FILES,
    'k8s/bad.yaml': 'apiVersion: v1\nkind: Secret\nstringData:\n\tkey: hush\n',
    'k8s/chart/Chart.yaml': 'apiVersion: v2\nname: chart\n',
    'k8s/chart/templates/pod.yaml': '{{- if .Values.on }}\napiVersion: v1\nkind: Pod\n{{- end }}\n',
  });
  const { status, stdout, stderr } = run(['check', 'k8s', ...ASKED]);
  expect([status, stdout.match(/.*error.*/g)]).toEqual([1, [expect.stringMatching(/^k8s.bad\.yaml:4:1/)]]);
  expect(stderr).toMatch(/unrendered Helm templates: chart\/templates\/pod\.yaml\. .*helm template/);
  expect(stdout + stderr).not.toContain('hush');
});

test('what a Kustomization names is read only through it', () => {
  const overlay = (namespace: string) =>
    yaml({ namespace, resources: ['../base'], patches: [{ path: 'more.yaml' }] });
  const { run } = project({
    'k8s/base/kustomization.yaml': 'resources: [web.yaml]\n',
    'k8s/base/web.yaml': yaml(workload('web')),
    'k8s/dev/kustomization.yaml': overlay('dev'),
    'k8s/prod/kustomization.yaml': overlay('prod'),
    'k8s/prod/more.yaml': yaml(manifest('Deployment', 'web')),
  });
  const idsOf = (folder: string) => idsIn(run(['build', folder, ...ASKED, '-f', 'json', '-o', '-']).stdout);
  expect(idsOf('k8s')).toEqual(['dev', 'dev/web', 'prod', 'prod/web']);
  expect(idsOf('k8s/prod')).toEqual(['prod', 'web']);
});

test('a site leaves hidden manifests out', () => {
  const { run, read } = project({ ...FILES, 'k8s/.private/a.yaml': yaml(workload('unlisted')) });
  expect(run(['build', 'k8s', '--site', ...ASKED, '-o', 'out']).stderr).toContain('Left .private out');
  expect(read('out/kubernetes.html')).toContain('settings.yml:6');
  expect(read('out/kubernetes.html')).not.toContain('unlisted');
});

test('diff compares two folders, or a folder with a revision', () => {
  const { run, write, path } = repository({
    ...FILES,
    '.gitignore': 'rendered.yaml',
    'old/a.yaml': yaml(...served('db')),
  });
  const changes = (...args: string[]) =>
    JSON.parse(run(['diff', ...args, '--json', ...ASKED]).stdout).map(
      ({ change, text }) => `${change} ${text}`,
    );
  expect(changes('old', 'k8s')).toEqual(['added web', 'added web → db']);
  write('k8s/rendered.yaml', yaml(workload('ignored')));
  expect(changes('--since', 'HEAD', '.')).toEqual([]);
  write('k8s/jobs.yaml', yaml(workload('mail', env({ DB_HOST: 'db' }))));
  rmSync(path('k8s/web.yaml'));
  expect(changes('--since', 'HEAD', 'k8s').sort()).toEqual([
    'added mail',
    'added mail → db',
    'removed web',
    'removed web → db',
  ]);
});

test('a watch sees manifests come, change and go', async () => {
  const { start, write, read, path } = project(FILES);
  const { said } = start(['build', 'k8s', '--watch', ...ASKED, '-f', 'json']);
  const becomes = (...ids: string[]) =>
    vi.waitFor(() => expect(idsIn(read('merfolk-out/kubernetes.json'))).toEqual(ids), 60_000);
  await said(/Watching/);
  write('k8s/new.yaml', yaml(workload('mail')));
  await becomes('db', 'mail', 'web');
  write('k8s/web.yaml', yaml(workload('shop')));
  await becomes('db', 'mail', 'shop');
  rmSync(path('k8s/db/deployment.yaml'));
  await becomes('mail', 'shop');
});

test('serve shows a manifest that is added', async () => {
  const { url, write } = await serve(FILES, 'k8s', ...ASKED);
  const page = async () => (await fetch(`${url}kubernetes.html`)).text();
  expect(await page()).toContain('settings.yml:6');
  write('k8s/new.yaml', yaml(workload('newcomer')));
  await vi.waitFor(async () => expect(await page()).toContain('newcomer'), 60_000);
});

test('no output, message or cache holds a value', () => {
  const applied = { annotations: { 'kubectl.kubernetes.io/last-applied-configuration': '{"a":"hush1"}' } };
  const container = {
    ...env({ DB: 'postgres://u:hush2@db/hush3', FAR: 'https://hush4.example', KEY: 'hush5' }),
    args: ['--token=hush6', 'http://hush7:8080'],
    envFrom: ['keys', 'made'].map((name) => ({ secretRef: { name } })),
  };
  const { run, list, read } = project({
    'node_modules/.keep': '',
    'k8s/kustomization.yaml': yaml({
      resources: ['all.yaml'],
      secretGenerator: [{ name: 'made', envs: ['.env'], literals: ['A=hush8:80'] }],
    }),
    'k8s/.env': 'B=http://hush9\n',
    'k8s/all.yaml': yaml(
      workload('web', container),
      manifest(
        'Secret',
        'keys',
        { data: { C: btoa('http://hush10') }, stringData: { D: 'hush11' } },
        applied,
      ),
      ...served('db'),
    ),
  });
  const said = [
    ['k8s', '--site', ...ASKED],
    ['k8s/kustomization.yaml', '-f', 'html,json,svg,merfolk,gltf'],
  ].map((args) => run(['build', ...args]));
  expect(said.map(({ status }) => status)).toEqual([0, 0]);
  const written = list().filter((name) => !name.startsWith('k8s'));
  expect(written).toContainEqual(expect.stringContaining('.cache'));
  for (const text of [...said.map(({ stderr }) => stderr), ...written.map(read)])
    expect(text).not.toMatch(new RegExp(`hush\\d|${btoa('http://hush10')}`));
});
