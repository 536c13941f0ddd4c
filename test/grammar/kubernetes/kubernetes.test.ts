import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fuzzing, mutationsOf } from '../../support/mutate';
import { env, manifest, read, readFiles, served, service, templateOf, workload, yaml } from './manifests';

describe('workloads', () => {
  it('draws every kind that runs pods, with its replicas', () => {
    const scaler = (kind: string, name: string, spec: object) =>
      manifest(kind, name, { spec: { scaleTargetRef: { kind: 'Deployment', name }, ...spec } });
    const { names, notes, errors } = read(
      workload('canary', {}, { kind: 'Rollout', spec: { replicas: 0 } }),
      workload('one'),
      workload('web', {}, { spec: { replicas: 3 } }),
      scaler('HorizontalPodAutoscaler', 'web', { minReplicas: 2, maxReplicas: 9 }),
      workload('worker'),
      scaler('ScaledObject', 'worker', { maxReplicaCount: 5 }),
      workload('db', {}, { kind: 'StatefulSet', spec: { replicas: 3 } }),
      workload('logs', {}, { kind: 'DaemonSet' }),
      manifest('CronJob', 'backup', { spec: { jobTemplate: { spec: { template: templateOf('backup') } } } }),
      manifest('Pod', 'debug', { spec: templateOf('debug').spec }),
    );
    expect(names.join()).toBe('canary ×0,one,web ×2–9,worker ×0–5,db ×3,logs ×nodes,backup,debug');
    expect([notes, errors]).toEqual([[], []]);
  });

  it('takes the look from the main container, and a job is no database', () => {
    const containers = [
      { name: 'envoy-sidecar', image: 'envoyproxy/envoy' },
      { name: 'main', image: 'postgres:17' },
    ];
    const { graph } = read(
      workload('orders', {}, { pod: { containers } }),
      workload('dump', { image: 'postgres:17' }, { kind: 'Job' }),
      workload('api'),
      service('api', { ports: [{ name: 'grpc-main', port: 9 }] }),
    );
    expect(['orders', 'dump', 'api'].map((id) => graph.getNode(id))).toMatchObject([
      { type: 'store', metadata: { technology: 'postgres:17', icon: 'postgresql' } },
      { type: 'function', metadata: { technology: 'Job', icon: 'postgresql' } },
      { metadata: { technology: 'gRPC', kind: 'Deployment', services: ['api'] } },
    ]);
  });

  it('qualifies an id only where names clash, whatever their order', () => {
    const documents = [
      manifest('Ingress', 'shop/shop', { spec: {} }),
      workload('shop/shop', {}, { kind: 'Job' }),
      workload('shop/shop'),
      workload('shop/db', {}, { kind: 'Job' }),
      ...served('shop/db', 'blog/db'),
    ];
    const { graph, ids } = read(...documents);
    const expected = 'blog blog/db ingress/shop job/shop namespace/shop outside shop shop/db shop/job/db';
    expect(ids.sort().join(' ')).toBe(expected);
    expect(read(...documents.reverse()).ids.sort()).toEqual(ids);
    expect(['shop', 'blog/db'].map((id) => graph.getNode(id)!.parent)).toEqual(['namespace/shop', 'blog']);
  });

  const ownedBy = (kind: string, name: string) => ({ ownerReferences: [{ kind, name, controller: true }] });
  const pod = (name: string, owner: object, labels = {}) =>
    manifest('Pod', name, { spec: templateOf(name).spec }, { ...owner, labels });
  const pods = [
    ...['web-5d-a', 'web-5d-b'].map((name) =>
      pod(name, ownedBy('ReplicaSet', 'web-5d'), { 'pod-template-hash': '5d' }),
    ),
    pod('db-0', ownedBy('StatefulSet', 'db'), { role: 'primary' }),
  ];

  it('folds what an owner made, in a List of YAML or JSON', () => {
    const items = [
      ...pods,
      manifest(
        'ReplicaSet',
        'web-5d',
        { spec: { template: templateOf('web') } },
        ownedBy('Deployment', 'web'),
      ),
      workload('web', env({ DB_HOST: 'primary' }), { spec: { replicas: 4 } }),
      workload('db', {}, { kind: 'StatefulSet' }),
      service('primary', { selector: { role: 'primary' } }),
    ];
    const list = { apiVersion: 'v1', items, kind: 'List' };
    for (const { names, links } of [read(list), readFiles({ 'all.json': JSON.stringify(list, null, 4) })])
      expect([names, links]).toEqual([['web ×4', 'db'], ['web > db']]);
  });

  it('counts the pods of an owner that was not printed', () => {
    const items = pods.map(({ metadata }) => ({ metadata }));
    expect(read({ apiVersion: 'v1', kind: 'PodList', items }).names).toEqual(['web ×2', 'db']);
  });
});

describe('addresses', () => {
  const from = (container: object, ...more: object[]) =>
    read(workload('shop/web', container), ...served('shop/api', 'data/db'), ...more);

  it.each([
    ['http://api/v1', 'api'],
    ['api.shop:80', 'api'],
    ['db.data:5432', 'db'],
    ['db.data.svc', 'db'],
    ['tcp://db.data.svc.cluster.local.:1', 'db'],
    ['http://db.data.svc.corp.example', 'db'],
    ['api-0.api:80', 'api'],
    ['db-1.db.data.svc.cluster.local', 'db'],
    ['db:5432', undefined],
    ['api.data:80', undefined],
    ['https://api.example.com', undefined],
    ['api', undefined],
  ])('leads from %s to %s', (value, target) => {
    expect(from(env({ SETTING: value })).links).toEqual(target ? [`web > ${target}`] : []);
  });

  it('lets a manifest without a namespace be in any, but not in a top-level domain', () => {
    const values = { A: 'http://a.prod', B: 'https://b.com', C: 'c:80' };
    expect(read(workload('web', env(values)), ...served('a', 'b', 'shop/c')).links).toEqual([
      'web > a',
      'web > c',
    ]);
  });

  const data = { API_URL: 'http://api', STORE: 'db.data:5432' };
  const settings = manifest('ConfigMap', 'shop/settings', { data });
  const secret = manifest('Secret', 'shop/keys', { data: { url: btoa('postgres://u:p@db.data/x') } });
  const namespace = { name: 'NS', valueFrom: { fieldRef: { fieldPath: 'metadata.namespace' } } };

  it.each([
    ['envFrom', { envFrom: [{ configMapRef: { name: 'settings' }, prefix: 'MY_' }] }, 'MY_API_URL MY_STORE'],
    [
      'env over envFrom',
      { envFrom: [{ configMapRef: { name: 'settings' } }], ...env({ STORE: '' }) },
      'API_URL',
    ],
    [
      'a key',
      { env: [{ name: 'A', valueFrom: { configMapKeyRef: { name: 'settings', key: 'STORE' } } }] },
      'A',
    ],
    ['a Secret', { env: [{ name: 'A', valueFrom: { secretKeyRef: { name: 'keys', key: 'url' } } }] }, 'A'],
    ['$(VAR)', { env: [namespace, { name: 'A', value: 'http://api.$(NS).svc' }] }, 'A'],
    ['an escaped $$(VAR)', env({ B: 'api', A: 'http://$$(B)' }), ''],
    ['a variable of a Service', env({ A: 'http://$(API_SERVICE_HOST):$(API_SERVICE_PORT)' }), 'A'],
    ['a command', { command: ['run', '--api=http://api'], args: ['--db-host', 'db.data'] }, 'command args'],
  ])('reads %s', (_, container, expected) => {
    const { places } = from(container, settings, secret);
    expect(places.map((place) => place.split(' ')[0]).join(' ')).toBe(expected);
  });

  it('reads init containers and mounted files, and says the line', () => {
    const pod = {
      initContainers: [{ command: ['sh', '-c', 'until nc -z db 5432; do sleep 1; done'] }],
      volumes: [{ name: 'conf', configMap: { name: 'conf' } }],
    };
    const files = { 'a.conf': '# http://old\nlisten 80;\nproxy_pass http://api;\n', 'b.conf': 'http://old' };
    const text = yaml(
      workload('web', { volumeMounts: [{ name: 'conf', subPath: 'a.conf' }] }, { pod }),
      manifest('ConfigMap', 'conf', { data: files }),
      ...served('api', 'db', 'old'),
    );
    const lineOf = (part: string) => text.split('\n').findIndex((line) => line.includes(part)) + 1;
    expect(readFiles({ 'k8s/all.yaml': text }).places).toEqual([
      `command all.yaml:${lineOf('until nc')}`,
      `a.conf all.yaml:${lineOf('proxy_pass')}`,
    ]);
  });

  it('leads to all that a Service selects, but not to a hook or another namespace', () => {
    const labelled = (path: string, kind = 'Deployment') =>
      manifest(kind, path, { spec: { template: templateOf('api') } });
    const { links } = from(
      env({ A: 'api:80' }),
      labelled('shop/v2'),
      labelled('shop/hook', 'Job'),
      manifest('Pod', 'shop/test', {}, { labels: { app: 'api' }, annotations: { 'helm.sh/hook': 'test' } }),
      labelled('x/v3'),
    );
    expect(links).toEqual(['web > api', 'web > v2']);
  });

  it('draws an ExternalName, unless it is another name for a Service', () => {
    const external = (name: string, externalName: string) =>
      manifest('Service', `shop/${name}`, { spec: { type: 'ExternalName', externalName } });
    const { links, graph } = from(
      env({ A: 'bank:443', B: 'store:5432' }),
      external('bank', 'pay.example.com'),
      external('store', 'db.data.svc.cluster.local'),
    );
    expect(links).toEqual(['web > bank', 'web > db']);
    expect([graph.getNode('bank')!.metadata.technology, graph.getNode('store')]).toEqual([
      'pay.example.com',
      undefined,
    ]);
  });

  it('has one note for what nothing serves, and one for the kinds that it passes over', () => {
    const values = { A: 'gone:80', B: 'https://far.example.com', C: 'localhost:80', D: 'http://0.0.0.0:80' };
    const others = ['a', 'b'].map((name) => manifest('Role', name));
    expect(from(env(values), ...others, manifest('NetworkPolicy', 'a')).notes).toEqual([
      'Nothing here serves the address in: A (all.yaml:17), B (all.yaml:19)',
      'These kinds are not drawn: Role ×2, NetworkPolicy',
    ]);
  });
});

describe('ways in', () => {
  const to = (name: string) => ({ service: { name } });
  const route = (kind: string, spec: object) => manifest(kind, 'door', { spec });
  const backendRefs = [{ name: 'api' }];

  it.each([
    [
      [service('lb', { selector: { app: 'api' }, type: 'LoadBalancer', ports: [{ port: 443 }] })],
      'outside > api :443',
    ],
    [
      [service('np', { selector: { app: 'api' }, type: 'NodePort', ports: [{ port: 1, nodePort: 30001 }] })],
      'outside > api :30001',
    ],
    [
      [
        route('Ingress', {
          defaultBackend: to('web'),
          rules: [
            { host: 'a.test', http: { paths: ['/x', '/y'].map((path) => ({ path, backend: to('api') })) } },
          ],
        }),
      ],
      'outside > door a.test; door > api /x, /y; door > web',
    ],
    [[route('Ingress', { backend: { serviceName: 'web' } })], 'outside > door; door > web'],
    [
      [
        manifest('Gateway', 'infra/edge', { spec: { listeners: [{ hostname: 'a.test' }] } }),
        route('HTTPRoute', {
          parentRefs: [{ name: 'edge', namespace: 'infra' }],
          rules: [{ matches: [{ path: { value: '/v1' } }], backendRefs }],
        }),
      ],
      'outside > edge a.test; edge > api /v1',
    ],
    [
      [route('GRPCRoute', { parentRefs: [{ name: 'edge' }], rules: [{ backendRefs }] })],
      'outside > edge; edge > api',
    ],
    [[route('HTTPRoute', { parentRefs: [{ kind: 'Service', name: 'web' }], rules: [{ backendRefs }] })], ''],
    [
      [
        route('VirtualService', {
          hosts: ['*'],
          gateways: ['edge'],
          http: [
            {
              match: [{ uri: { prefix: '/a' } }],
              route: [{ destination: { host: 'api.default.svc.cluster.local' } }],
            },
          ],
        }),
      ],
      'outside > edge; edge > api /a',
    ],
    [
      [route('Route', { host: 'a.test', to: { kind: 'Service', name: 'web' } })],
      'outside > door a.test; door > web',
    ],
    [
      [
        route('IngressRoute', {
          routes: [{ match: 'Host(`a.test`) && PathPrefix(`/a`)', services: backendRefs }],
        }),
      ],
      'outside > door a.test; door > api /a',
    ],
  ])('%# gives its connections', (documents, expected) => {
    expect(read(...served('web', 'api'), ...documents).links.join('; ')).toBe(expected);
  });
});

it('draws claims, and those of a StatefulSet as one', () => {
  const claim = (name: string) => manifest('PersistentVolumeClaim', name);
  const volumes = ['files', 'elsewhere'].map((claimName) => ({ persistentVolumeClaim: { claimName } }));
  const spec = { replicas: 2, volumeClaimTemplates: [{ metadata: { name: 'data' } }] };
  const { names, links } = read(
    workload('files', {}, { pod: { volumes } }),
    workload('db', {}, { kind: 'StatefulSet', spec }),
    ...['files', 'data-db-0', 'data-db-1'].map(claim),
  );
  expect(names).toEqual(['files', 'db ×2', 'data-db ×2', 'files', 'elsewhere']);
  expect(links).toEqual(['db > data-db', 'files > persistentvolumeclaim/files', 'files > elsewhere']);
});

describe('Kustomize', () => {
  const base = {
    'base/kustomization.yaml': yaml({
      resources: ['all.yaml'],
      namespace: 'base',
      commonLabels: { app: 'web' },
      configMapGenerator: [{ name: 'settings', literals: ['A=gone:80', 'B=http://b'] }],
    }),
    'base/all.yaml': yaml(
      workload('web', { image: 'web:1', envFrom: [{ configMapRef: { name: 'settings' } }] }),
      ...['a', 'b'].map((name) => manifest('Service', name, { spec: { type: 'ExternalName' } })),
      manifest('Service', 'web', { spec: { type: 'LoadBalancer' } }),
    ),
  };

  it('applies an overlay, and names what it does not apply', () => {
    const { graph, links, places, notes, errors } = readFiles({
      'prod/kustomization.yaml': yaml({
        patches: [{ path: 'patch.yaml' }],
        resources: ['../base', 'https://token@example.com/more'],
        namespace: 'prod',
        replicas: [{ name: 'web', count: 5 }],
        images: [{ name: 'web', newName: 'nginx', newTag: '1.27' }],
        configMapGenerator: [{ name: 'settings', behavior: 'merge', envs: ['prod.env'] }],
      }),
      'prod/prod.env': '# Addresses\nA=a:80\n',
      ...base,
    });
    expect(graph.getNode('web')).toMatchObject({
      name: 'web ×5',
      parent: 'prod',
      metadata: { image: 'nginx:1.27' },
    });
    expect([links, errors]).toEqual([['outside > web', 'web > a', 'web > b'], []]);
    expect(places.slice(1)).toEqual(['A prod.env:2', 'B ../base/kustomization.yaml:10']);
    expect(notes).toEqual([
      'These fields are not applied: patches (kustomization.yaml:1)',
      'Remote resources are not fetched: kustomization.yaml:5',
    ]);
  });

  it('reports a resource that is missing or leads back', () => {
    expect(readFiles({ 'kustomization.yaml': 'resources:\n- gone.yaml\n- .\n' }).errors).toEqual([
      '2: Cannot read "gone.yaml": there is no such file',
      '3: "." leads back to this file',
    ]);
  });

  it('refuses overlays that double at each level', () => {
    const levels = Array.from({ length: 30 }, (_, at) => [
      `${at}/kustomization.yaml`,
      at < 29 ? `resources: [../${at + 1}, ../${at + 1}]` : 'resources: []',
    ]);
    expect(() => readFiles(Object.fromEntries(levels))).toThrow(/more than 5,000,000 times/);
  });
});

describe('bad input', () => {
  it.each([
    ['on: push\njobs: {}\n---\n- a\n', '1: This YAML is neither a Compose file nor Kubernetes manifests'],
    [
      'apiVersion: v1\nkind: Pod\nmetadata:\n  name: {{ .Release.Name }}\n',
      '4: This is an unrendered Helm template',
    ],
    [
      'apiVersion: v1\nkind: Pod\nmetadata:\n  name: "{{ .Release.Name }}"\n',
      '4: This is an unrendered Helm template',
    ],
  ])('gives %j one error', (text, error) => {
    expect(readFiles({ 'a.yaml': text }).errors).toEqual([error]);
  });

  it('notes a manifest that repeats a name, lacks one or lacks a kind', () => {
    const { ids, notes } = read(workload('a'), workload('a'), { apiVersion: 'v1', kind: 'Job' }, { a: 1 });
    expect([ids, notes.join('\n')]).toEqual([
      ['a'],
      expect.stringMatching(
        /same name.*Deployment a.*\n.*Job without a name \(all.yaml:30\)\n.*no apiVersion/,
      ),
    ]);
  });

  it('notes a workload whose containers are not in its template', () => {
    const { ids, notes } = read(manifest('Deployment', 'a', { spec: templateOf('a').spec }), workload('b'));
    expect([ids, notes]).toEqual([
      ['a', 'b'],
      ['These have no list of containers in their pod: Deployment a (all.yaml:4)'],
    ]);
  });

  it('does not let variables double without end', () => {
    const values = Array.from({ length: 99 }, (_, at) => [`V${at + 1}`, `$(V${at})$(V${at})`]);
    expect(read(workload('a', env(Object.fromEntries(values)))).ids).toEqual(['a']);
  });

  const SECRET = 'hush'.repeat(4);
  const sample = yaml(
    workload(
      'shop/web',
      {
        ...env({ URL: `http://u:${SECRET}@db`, FAR: `https://${SECRET}.example` }),
        args: [`--key=${SECRET}`],
        envFrom: [{ secretRef: { name: 'keys' } }],
      },
      { kind: 'StatefulSet', spec: { replicas: 2, volumeClaimTemplates: [{ metadata: { name: 'data' } }] } },
    ),
    service('shop/web', { type: 'NodePort', ports: [{ port: 80 }] }),
    manifest('Secret', 'shop/keys', { stringData: { HOST: SECRET } }),
    manifest('Ingress', 'door', {
      spec: { rules: [{ http: { paths: [{ backend: { serviceName: 'web' } }] } }] },
    }),
    { apiVersion: 'v1', kind: 'List', items: served('db') },
  );

  it('never throws, and joins only nodes that it has declared', () => {
    const fragments = [
      ...'\n :-[]{}&*"|/.',
      '\n---\n',
      '__proto__',
      'null',
      '[]',
      '{}',
      'kind: Pod',
      '$(URL)',
      'resources: [a]',
    ];
    const property = fc.property(mutationsOf([sample], fragments), (text) => {
      const codes = readFiles({ 'a.yaml': text }).graph.diagnostics.map(({ code }) => code);
      expect(codes.filter((code) => !['syntax', 'import', 'bad-property'].includes(code))).toEqual([]);
    });
    fc.assert(property, fuzzing(300));
  });

  it('takes any value in the place of any other, and shows no secret', () => {
    const lines = sample.split('\n');
    const value = fc.constantFrom(
      '',
      '[]',
      '{}',
      '[[]]',
      '[{}]',
      '[null]',
      '""',
      '-1',
      'constructor',
      '{name: []}',
    );
    const property = fc.property(fc.nat(lines.length - 1), value, (at, put) => {
      const depth = (line: string) => line.search(/[^ -]|$/);
      const end = lines.findIndex((line, next) => next > at && depth(line) <= depth(lines[at]));
      const text = lines
        .toSpliced(at, Math.max(1, end - at), lines[at].replace(/:.*/, `: ${put}`))
        .join('\n');
      const { graph } = readFiles({ 'a.yaml': text });
      expect(JSON.stringify([graph, graph.notes, graph.diagnostics])).not.toContain('hush');
    });
    fc.assert(property, fuzzing(300));
  });
});
