import { expect, it } from 'vitest';
import { Deployment } from '../../../grammar/deployments/deployment';
import { IMAGE_LOGOS, lookOfImage, ROLES } from '../../../grammar/deployments/images';
import { NOWHERE } from '../../../grammar/diagnostic';
import { LimitMeter } from '../../../grammar/limits';
import { DEFAULT_CONFIG } from '../../../src/compiler/config';
import { findLogo } from '../../../src/graphics/built-in';

const start = (file, limits = {}) =>
  new Deployment(new LimitMeter({ ...DEFAULT_CONFIG.limits, ...limits }), file);

it('names only logos that are built in', () => {
  expect(IMAGE_LOGOS.filter((name) => !findLogo(name))).toEqual([]);
});

it.each([
  ['postgres:17', 'database', 'postgresql', 'postgres:17'],
  ['localhost:5000/bitnami/redis:latest@sha256:abc', 'cache', 'redis', 'redis'],
  ['confluentinc/cp-kafka:7.6.0', 'queue', 'kafka', 'cp-kafka:7.6.0'],
  ['mcr.microsoft.com/mssql/server:2022', 'database', 'sqlserver', 'mssql/server:2022'],
  ['mongo-express', 'browser', 'mongodb', 'mongo-express'],
  ['oliver006/redis_exporter', 'container', 'redis', 'redis_exporter'],
  ['dpage/pgadmin4', 'browser', 'postgresql', 'pgadmin4'],
  ['grafana/tempo', 'database', undefined, 'tempo'],
  ['shop/user-registry', 'container', undefined, 'user-registry'],
  ['constructor', 'container', undefined, 'constructor'],
])('knows the image %s', (image, role, icon, label) => {
  expect(lookOfImage(image)).toMatchObject({ role: ROLES[role], icon, label });
});

it('gives each node an id of its own, and each pair one connection', () => {
  const deployment = start('compose.yaml');
  const ids = ['a', ['a', 'b'], ['a', 'b']].map((id) => deployment.add({ id, span: NOWHERE }));
  expect(ids).toEqual(['a', 'b', 'b_2']);
  for (const pair of ['ab', 'ab', 'ba', 'aa'])
    deployment.connect(pair[0], pair[1], { span: NOWHERE, foundIn: 'links' });
  expect(deployment.finish().statements.filter(({ kind }) => kind === 'chain')).toHaveLength(2);
});

it('keeps to the limits', () => {
  expect(() => start('a', { nodes: 0 }).add({ id: 'a', span: NOWHERE })).toThrow(/limit of 0 nodes/);
});

it.each([
  ['/home/a/compose.yaml', undefined, 'compose.yaml:1'],
  ['/home/a/compose.yaml', '/home/b/x.yaml', '../b/x.yaml:1'],
  ['C:\\a\\compose.yaml', 'C:\\a\\b\\x.yaml', 'b/x.yaml:1'],
  ['./a/compose.yaml', 'x.yaml', '../x.yaml:1'],
  ['compose.yaml', '/home/x.yaml', 'x.yaml:1'],
  [undefined, undefined, 'line 1'],
])('from %s, places a span of %s', (own, file, place) => {
  expect(start(own).placeOf({ ...NOWHERE, file })).toBe(place);
});
