import { describe, expect, it } from 'vitest';
import { AST3DGenerator } from '../../../src/index';
import { findings, pairs, parents, read, reasons, services } from './support';

describe('a service', () => {
  it('looks like its image, and shows its replicas', () => {
    const graph = read(
      `name: shop\n${services('db: {image: "postgres:${V:-17}"}', 'web: {build: ., deploy: {replicas: 3}}', 'proxy: {build: .}')}`,
    );
    expect(graph.name).toBe('shop');
    expect(graph.getNode('db')).toMatchObject({
      type: 'store',
      object: 'database',
      metadata: { icon: 'postgresql', technology: 'postgres:17' },
    });
    expect(graph.getNode('web')).toMatchObject({
      type: 'service',
      name: 'web ×3',
      metadata: { replicas: 3 },
    });
    expect(graph.getNode('proxy').metadata.typeWord).toBe('Gateway');
    expect(findings(graph)).toEqual([]);
  });

  it('keeps its id, whatever else wants it', () => {
    const graph = read(
      services(
        'a: {networks: [db], volumes: ["db:/x"], ports: [80]}',
        'db: {networks: [db]}',
        'outside:',
        '__proto__:',
      ),
    );
    expect(pairs(graph)).toEqual(['outside_2>a', 'a>db-volume']);
    expect(parents(graph)).toMatchObject({ db: 'db-network', outside: 'default' });
    expect(graph.nodes.has('__proto__')).toBe(true);
  });

  it('can be hidden by its profile', () => {
    const load = () => services('a:', 'b: {profiles: [debug]}');
    const graph = new AST3DGenerator().generate('import "compose.yaml"\nhide #debug', { load });
    expect([...graph.nodes.keys()]).toEqual(['a']);
  });

  it('may stand at the top, as in the first version', () => {
    expect(pairs(read('web:\n  build: .\n  links: [db]\ndb:\n  image: mysql'))).toEqual(['web>db']);
  });
});

describe('a connection', () => {
  it('comes from each key that names a service, and says where', () => {
    const graph = read(
      services(
        'a: {depends_on: [z]}',
        'b: {depends_on: {z: {condition: service_healthy}}, environment: [URL=http://z]}',
        'c: {links: ["z:other"]}',
        'd: {network_mode: "service:z"}',
        'e: {volumes_from: ["container:zed:ro"]}',
        'f: {command: [run, --host, z]}',
        'g: {entrypoint: "wait-for z:80"}',
        'h: {build: {args: [API=http://z]}}',
        'i: {configs: [site]}',
        'z: {container_name: zed}',
      ) + 'configs:\n  site: {content: "proxy_pass http://z;"}',
    );
    expect(reasons(graph)).toEqual([
      'a>z depends_on compose.yaml:2',
      'b>z depends_on compose.yaml:3',
      'c>z links compose.yaml:4',
      'd>z network_mode compose.yaml:5',
      'e>z volumes_from compose.yaml:6',
      'f>z command compose.yaml:7',
      'g>z entrypoint compose.yaml:8',
      'h>z API compose.yaml:9',
      'i>z configs compose.yaml:13',
    ]);
    expect(Object.values(parents(graph)).filter(Boolean)).toEqual([]);
  });

  it.each(['DB', 'box', 'name', 'alias', '10.0.0.2', 'db.net', 'host.docker.internal:15432'])(
    'finds %s',
    (host) => {
      const db = 'container_name: box, hostname: name, ports: ["15432:5432"]';
      const graph = read(
        services(
          `a: {environment: {X: "pg://${host}"}, networks: [net]}`,
          `db: {${db}, networks: {net: {aliases: [alias], ipv4_address: 10.0.0.2}}}`,
        ),
      );
      expect(pairs(graph)).toContain('a>db');
    },
  );

  it('takes an alias as its own network does', () => {
    const graph = read(
      services(
        'one: {networks: {x: {aliases: [db]}}}',
        'two: {networks: {y: {aliases: [db]}}}',
        'a: {networks: [y], environment: [DB_HOST=db]}',
      ),
    );
    expect(pairs(graph)).toEqual(['a>two']);
  });

  it('does not come from a name that is no address, nor lead to itself', () => {
    const environment =
      '[POSTGRES_USER=postgres, MYSQL_DATABASE=postgres, URL=http://a, B=http://localhost:80]';
    expect(
      pairs(read(services(`a: {environment: ${environment}}`, 'postgres: {hostname: localhost}'))),
    ).toEqual([]);
  });

  it('leads from Traefik to what is labelled for it', () => {
    const graph = read(
      services(
        'edge: {image: "traefik:v3"}',
        'a: {labels: ["traefik.http.routers.a.rule=Host(`a`)"]}',
        'b: {labels: {traefik.enable: false}}',
      ),
    );
    expect(pairs(graph)).toEqual(['edge>a']);
  });

  it('is kept, with a warning, when its service is not declared', () => {
    const graph = read(services('a: {depends_on: [postgers]}', 'postgres:'));
    expect(pairs(graph)).toEqual(['a>postgers']);
    expect(graph.diagnostics).toMatchObject([
      { code: 'undeclared-node', line: 2, hint: expect.stringContaining('postgres') },
    ]);
  });
});

it.each([
  ['["8080:80", "8080:80/udp"]', '8080', ['8080', '8080/udp']],
  ['[3000, "9000-9005:9000-9005"]', '3000, 9000-9005', ['3000', '9000-9005']],
  ['["127.0.0.1:81:80", "[::1]::82"]', 'localhost:81, 82', ['localhost:81', 'localhost:82']],
  ['[{target: 80, published: "88"}]', '88', ['88']],
  ['["${A:-81}:80", "${B}:443"]', '81, 443', ['81', '${B}']],
  ['[1, 2, 3, 4]', '1, 2, …', ['1', '2', '3', '4']],
])('leads the ports %s in from outside', (written, label, ports) => {
  const graph = read(services(`a: {ports: ${written}, expose: [7]}`));
  expect([...graph.connections.values()]).toMatchObject([
    { source: { nodeId: 'outside' }, label, metadata: { ports } },
  ]);
});

it('makes stores of named volumes alone', () => {
  const mounts = `["data:/a:ro", "./x:/b", /c, "~/x:/d", 'C:\\x:/e', "\${DIR}:/f", "\${V:-logs}:/g", {type: volume, source: long, target: /h}, {type: bind, source: x, target: /i}]`;
  const graph = read(`${services(`a: {volumes: ${mounts}}`)}volumes: {data: , unused: }`);
  expect(pairs(graph)).toEqual(['a>data', 'a>logs', 'a>long']);
  expect(graph.getNode('unused').type).toBe('store');
});

describe('networks', () => {
  it('hold each service on its smallest, and each volume with its services', () => {
    const graph = read(
      services(
        'proxy: {networks: [front], volumes: ["both:/b"]}',
        'api: {networks: [back, front]}',
        'db: {networks: [back], volumes: ["data:/a", "both:/b"]}',
        'side: {network_mode: "service:db"}',
        'host: {network_mode: host}',
      ),
    );
    expect(parents(graph)).toEqual({ proxy: 'front', api: 'front', db: 'back', side: 'back', data: 'back' });
    expect(graph.getNode('api').metadata.networks).toEqual(['back', 'front']);
  });

  it('lie on one that has all of their services, and share a terrace if they have the same', () => {
    const graph = read(services('a: {networks: [default, x, y]}', 'b:'));
    expect(parents(graph)).toEqual({ a: 'x', x: 'default', b: 'default' });
    expect(graph.getNode('x').name).toBe('x, y');
  });

  it('get a note where they are not drawn', () => {
    const lines = [
      'a: {networks: [x, link]}',
      'b: {networks: [x]}',
      'c: {networks: [y, link]}',
      'd: {networks: [y]}',
    ];
    expect(findings(read(`${services(...lines)}networks: {x: , y: , link: }`))).toEqual([
      'note compose.yaml:6 The network "link" has no terrace: each of its services stands on another network',
    ]);
  });
});

it.each([
  ['a: 1', 'error compose.yaml:1 This is no Compose file'],
  ['services: [a]', 'error compose.yaml:1 "services" must be a map'],
  [services('a: nginx'), 'error compose.yaml:2 A service must be a map'],
  [services('a: {ports: [http]}'), 'note compose.yaml:2 This is no port'],
  [services('a:', '  image: {{ image }}'), 'error compose.yaml:3 This is a template'],
  [services('a: {depends-on: [b]}', 'b:'), 'note compose.yaml:2 There is no such key'],
  [services('a: {enviroment: [A=b]}'), 'note compose.yaml:2 There is no such key'],
  [`${services('a:')}volume: {data: }`, 'note compose.yaml:3 There is no such key'],
  [services('a:', 'volumes:', '  data:'), 'note compose.yaml:3 "volumes" is read as a service'],
  [`${services('a: {volumes: ["dta:/a"]}')}volumes: {data: }`, 'note compose.yaml:2 "dta" is not declared'],
  ['services:', 'note compose.yaml:1 This Compose file has no services'],
])('says what is wrong with %j', (text, finding) => {
  expect(findings(read(text))).toEqual([expect.stringContaining(finding)]);
});

it('takes no key of Compose for a slip', () => {
  const keys = 'label_file volume_driver domainname models init ipc dns_opt devices expose gpus x-image';
  const lines = keys.split(' ').map((key) => `  ${key}: a`);
  expect(findings(read(`${services('configs:', '  image: a', ...lines)}models: {}\nx-name: a`))).toEqual([]);
});

it('has one outside, however many files a diagram imports', () => {
  const load = (path: string) => services(`${path[0]}: {ports: [80]}`);
  const generate = (text: string) => new AST3DGenerator().generate(text, { path: 'all.merfolk', load });
  const imports = 'import "a.yaml"\nimport "b.yaml"\n';
  const graph = generate(imports);
  expect([pairs(graph), findings(graph)]).toEqual([['outside>a', 'outside>b'], []]);
  for (const text of [`${imports}outside[Person: Guest]`, `outside[Person: Guest]\n${imports}`])
    expect([generate(text).getNode('outside').name, findings(generate(text))]).toEqual(['Guest', []]);
});
