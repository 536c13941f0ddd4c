import { describe, expect, it, vi } from 'vitest';
import { plainOf } from '../../grammar/runs';
import { attachIcons, attachModels, exportGraph } from '../../src/export';
import { SYMBOL_WORDS } from '../../src/graphics/built-in';
import { AST3DGenerator, compileDocument } from '../../src/index';
import { complete } from '../../src/language/complete';
import { fixesFor } from '../../src/language/fixes';
import { applyEdits } from '../../src/language/text';
import { at, open } from '../language/support';
import { compile, nodeOf } from '../support/compile';

const iconOf = (properties: string) => nodeOf(`A[a] {${properties}}`).icon?.graphic;
const said = ({ notes }) =>
  notes.map(({ line, column, message, hint }) => `${line}:${column} ${message}. ${hint}`);
const bytes = (text: string) => new TextEncoder().encode(text);
const WIDE = bytes('<svg viewBox="0 0 20 10"><path d="M0 0h20v10z" fill="red"/></svg>');
const MDI = {
  width: 24,
  height: 12,
  icons: {
    abacus: { body: '<path fill="currentColor" d="M0 0h9v9z"/>' },
    database: { body: '<circle r="4"/>' },
  },
  aliases: { upright: { parent: 'abacus', rotate: 1 } },
};
const packs = (prefix: string) => (prefix === 'mdi' ? MDI : undefined);

describe('a name', () => {
  it.each(
    Object.entries({
      postgresql: 'postgresql',
      Postgres: 'postgresql',
      golang: 'go',
      'Node.js': 'nodejs',
      '.NET': 'dotnet',
      'C#': 'csharp',
      'c++': 'cpp',
      k8s: 'kubernetes',
      s3: 'aws-s3',
      vault: 'vault',
      'lucide:vault': 'lucide:vault',
      database: 'lucide:database',
      'alert-circle': 'lucide:circle-exclamation-point',
      internet: 'lucide:globe',
      'fa:fa-car': 'fa6-solid:car',
      'fa:user': 'fa6-solid:user',
      'far:fa-user': 'fa6-regular:user',
      'fab:fa-github': 'fa6-brands:github',
      'fa:fa-twitter': 'fa6-brands:twitter',
      'fa:fa-cog': 'fa6-solid:gear',
      'fas:fa-mobile-alt': 'fa6-solid:mobile-screen-button',
      'fa:fa-envelope-o': 'fa6-regular:envelope',
      'fa:fa-file-text-o': 'fa6-regular:file-lines',
      'logos:aws-lambda': 'aws-lambda',
      'logos:docker-icon': 'docker',
      'logos:microsoft-azure': 'azure',
      'simple-icons:apachekafka': 'kafka',
      'mdi:language-python': 'python',
    }),
  )('%s is %s', (name, graphic) => {
    const graph = compile(`A[a] {icon: "${name}"}`);
    expect([graph.getNode('A')?.icon?.graphic, [...graph.graphics.keys()], graph.notes]).toEqual([
      graphic,
      [graphic],
      [],
    ]);
  });

  it('of software has its symbol', () => {
    for (const [word, symbol] of SYMBOL_WORDS)
      expect(iconOf(`icon: "${word}"`), word).toBe(`lucide:${symbol}`);
  });

  it('gives a colour logo its colours, and a black one the colour of the text', () => {
    const { graphics } = compile('A[a] {icon: redis}\nB[b] {icon: github}');
    expect(graphics.get('redis')?.isColored).toBe(true);
    expect(graphics.get('github')?.isColored).toBeUndefined();
    expect(graphics.get('github')?.svg).not.toMatch(/fill="#/);
  });

  it('that is unknown gets a note where it stands, and once for a style', () => {
    const graph = compile(
      'A[a] {icon: "kubernets"}\nB[b]\nC[c]\nstyle B, C {icon: "fa:fa-carr"}\nD[d] {icon: 3}',
    );
    expect(said(graph)).toEqual([
      expect.stringMatching(/^1:7 Cannot show the icon "kubernets".*Did you mean "kubernetes"/),
      expect.stringMatching(/^4:13 .*Did you mean .*"fa:fa-car"/),
      expect.stringMatching(/^5:7 "3" cannot be the icon/),
    ]);
    expect([graph.diagnostics, graph.graphics.size, graph.getNode('A')?.icon]).toEqual([[], 0, undefined]);
  });

  it.each(['__proto__', 'constructor', 'mdi:constructor', 'fa:fa-constructor'])(
    '%s is only unknown',
    async (name) => {
      const { notes } = await compileDocument(`A[a] {icon: "${name}"}`, { packs });
      expect(notes[0].message).toMatch(/none of that name/);
    },
  );
});

describe('a technology', () => {
  it.each([
    ['PostgreSQL 16', 'postgresql'],
    ['Python3.12', 'python'],
    ['Spring Boot', 'spring'],
    ['Java, Spring MVC', 'java'],
    ['Our own, Apache Kafka', 'kafka'],
    ['ASP.NET Core', 'dotnet'],
    ['Amazon S3', 'aws-s3'],
    ['Amazon API Gateway', 'aws-api-gateway'],
    ['Azure Lambda', 'azure'],
    ['Google Cloud Pub/Sub', 'google-pubsub'],
    ['Microsoft SQL Server 2019', 'sqlserver'],
    ['C4', undefined],
    ['Database', undefined],
    ['Ready to go', undefined],
    ['', undefined],
  ])('%j gives %s, and no note', (technology, logo) => {
    const graph = compile(`A[a] {technology: "${technology}"}`);
    expect([graph.getNode('A')?.icon?.graphic, graph.notes]).toEqual([logo, []]);
  });

  it('yields to an icon, which can be off', () => {
    const icons = ['"user"', 'false', 'none'].map((icon) => iconOf(`technology: "Go", icon: ${icon}`));
    expect(icons).toEqual(['lucide:user', undefined, undefined]);
  });

  it('acts in C4, and on a container', () => {
    expect(nodeOf('C4Container\nContainerDb(A, "Orders", "MySQL 8")').icon?.graphic).toBe('mysql');
    expect(nodeOf('A[Boundary: Cluster] {technology: Kubernetes}\nB[b] in A').icon?.graphic).toBe(
      'kubernetes',
    );
  });
});

describe('in labels and in Mermaid', () => {
  const insets = (runs) => runs.flatMap(({ inset }) => inset ?? []);
  const CAR = { graphic: 'fa6-solid:car', width: 1.1, height: 1.1 };

  it("one icon before a name is the node's own, and Merfolk text says so", async () => {
    const graph = compile('flowchart TD\nA[fa:fa-car Car]\nB["fa:fa-car <b>Fast</b> car"]');
    const [a, b] = graph.nodes.values();
    expect([a.name, a.icon?.graphic, a.runs]).toEqual(['Car', CAR.graphic, undefined]);
    expect([b.icon, plainOf(b.runs!.name), insets(b.runs!.name)]).toEqual([a.icon, b.name, []]);
    const text = new TextDecoder().decode(await exportGraph(graph, 'merfolk'));
    expect(text).toContain('icon: "fa:fa-car"');
    expect(nodeOf(text, 'B')).toMatchObject({ name: b.name, icon: b.icon, runs: b.runs });
  });

  it.each([
    ['fa:fa-car', 1],
    ['Car fa:fa-car', 1],
    ['fa:fa-car to fa:fa-car', 2],
  ])('%j keeps its icons in the text', (label, count) => {
    const { icon, runs } = nodeOf(`flowchart TD\nA[${label}]`);
    expect([icon, insets(runs!.name)]).toEqual([undefined, Array(count).fill(CAR)]);
  });

  it('a connection and a guard have icons, and notes on their lines', () => {
    const flow = compile('flowchart TD\nA -->|fa:fa-car go| B\nB -->|fa:fa-nonesuch| C');
    expect([...flow.connections.values()].map(({ runs }) => insets(runs!.label))).toEqual([[CAR], []]);
    const sequence = compile(
      'diagramKind: sequence\nA[a]; B[b]\nloop: "`fa:fa-car fa:fa-nonesuch daily`"\nA --> B\nend: loop',
    );
    expect(sequence.notation!.timeline!.flatMap(({ runs }) => insets(runs?.value ?? []))).toEqual([CAR]);
    expect([flow, sequence].map(({ notes }) => notes.map(({ line }) => line))).toEqual([[3], [3]]);
  });

  it("an architecture's services and groups have theirs", () => {
    const names = ['cloud', 'database', 'disk', 'internet', 'server', 'logos:redis'];
    const lines = names.map((name, n) => `${n === 0 ? 'group' : 'service'} n${n}(${name})[N]`);
    const { nodes, notes } = compile(`architecture-beta\n${lines.join('\n')}`);
    expect([[...nodes.values()].map(({ icon }) => icon?.graphic.replace('lucide:', '')), notes]).toEqual([
      ['cloud', 'database', 'hard-drive', 'globe', 'server', 'redis'],
      [],
    ]);
  });

  it.each([
    ['A@{ img: "x.svg" }', { width: 5, height: 2.5 }],
    ['A@{ img: "x.svg", w: 48, h: 96 }', { width: 2, height: 1 }],
    [`A["<img src='x.svg'> Shop"]`, { width: 2, height: 1 }],
  ])('%s is an image', async (line, size) => {
    const { diagrams, notes } = await compileDocument(`flowchart TD\n${line}`, { load: () => WIDE });
    expect([diagrams[0].model.getNode('A')?.icon, notes]).toEqual([{ graphic: 'x.svg', ...size }, []]);
  });
});

describe('files and packs', () => {
  const TEXT = 'A[a] {icon: "./art/../x.svg"}\nB[b] {icon: "mdi:upright"}\nC[c] {icon: "mdi:database"}';
  const iconsOf = (graph) => [...graph.nodes.values()].map(({ icon }) => icon);

  it('have their own shapes when a document loads them, and a pack wins over the built-in picture', async () => {
    const load = vi.fn(() => Promise.resolve(WIDE));
    const { diagrams, notes } = await compileDocument(TEXT, { load, packs });
    expect(iconsOf(diagrams[0].model)).toEqual([
      { graphic: 'x.svg', width: 2, height: 1 },
      { graphic: 'mdi:upright', width: 0.5, height: 1 },
      { graphic: 'mdi:database', width: 2, height: 1 },
    ]);
    expect([notes, load.mock.calls]).toEqual([[], [['x.svg']]]);
  });

  it('are read once in a diagram that has a model too', async () => {
    const load = vi.fn(() => Promise.resolve(WIDE));
    await compileDocument('A[a] {icon: "./x.svg"}\nB[b] {model: "./y.stl"}', { load });
    expect(load.mock.calls.flat().sort()).toEqual(['x.svg', 'y.stl']);
  });

  it('keep a square in a placed graph, and have a note until they are attached', async () => {
    const graph = new AST3DGenerator().generate(TEXT);
    expect(said(graph)).toEqual([
      expect.stringMatching(/^1:7 .*passes "load"/),
      expect.stringMatching(/^2:7 .*npm install @iconify-json\/mdi.*passes "packs"/),
      expect.stringMatching(/^3:7 .*symbol stands in.*npm install @iconify-json\/mdi/),
    ]);
    expect(graph.getNode('C')?.icon?.graphic).toBe('lucide:database');
    await attachModels(graph, () => WIDE);
    expect(graph.notes.map(({ line }) => line)).toEqual([2, 3]);
    await attachIcons(graph, { packs });
    expect(graph.notes).toEqual([]);
    for (const { graphic, width, height } of iconsOf(graph))
      expect([graph.graphics.has(graphic), width, height]).toEqual([true, 1, 1]);
  });

  it('leave only a note, at its place in the file, when they fail', async () => {
    const icons = ['gone.png', 'mdi:abakus', 'tabler:nope', 'https://icons.invalid/a.png', '/a.png'];
    const text = `# Shop\n\n\`\`\`merfolk\n${icons.map((icon, n) => `N${n}[n] {icon: "${icon}"}\n`).join('')}\`\`\``;
    const load = vi.fn(() => undefined);
    const document = await compileDocument(text, { path: 'shop.md', load, packs });
    expect(said(document)).toEqual([
      expect.stringMatching(/^4:8 .*There is no such file/),
      expect.stringMatching(/^5:8 .*Did you mean "mdi:abacus"/),
      expect.stringMatching(/^6:8 .*Run npm install @iconify-json\/tabler$/),
      expect.stringMatching(/^7:8 .*nothing is fetched/),
      expect.stringMatching(/^8:8 .*nothing is fetched/),
    ]);
    expect(iconsOf(document.diagrams[0].model)).toEqual(icons.map(() => undefined));
    expect([document.diagnostics, load.mock.calls]).toEqual([[], [['gone.png']]]);
  });

  it.each([
    ['', [2, 1]],
    [', iconHeight: 48', [4, 2]],
    [', iconWidth: 48, iconHeight: 48', [2, 1]],
    [', iconWidth: 9000', [12, 6]],
    [', iconWidth: -1', [2, 1]],
  ])('size a data: address with %j, which needs no loader', (size, room) => {
    const { icon } = nodeOf(
      `A[a] {icon: "data:image/svg+xml;base64,${Buffer.from(WIDE).toString('base64')}"${size}}`,
    );
    expect([icon?.width, icon?.height]).toEqual(room);
  });
});

describe('in an editor', () => {
  const completed = (marked: string, label: string) => {
    const [document, offset] = at(marked);
    const { start, end, suggestions } = complete(document, offset)!;
    return applyEdits(document.text, [
      { start, end, text: suggestions.find((each) => each.label === label)!.text! },
    ]);
  };

  it.each([
    ['A[a] {ic‸}', 'icon', 'A[a] {icon: }'],
    ['A[a] {icon: ‸}', 'k8s', 'A[a] {icon: "k8s"}'],
    ['A[a] {color: red, icon: "aws-l‸"}', 'aws-lambda', 'A[a] {color: red, icon: "aws-lambda"}'],
    ['flowchart TD\nA[fa:fa-c‸ Car]', 'car', 'flowchart TD\nA[fa:fa-car Car]'],
    ['flowchart TD\nA@{ icon: "u‸" }', 'user', 'flowchart TD\nA@{ icon: "user" }'],
    ['architecture-beta\nservice a(d‸)', 'disk', 'architecture-beta\nservice a(disk)'],
  ])('%j is completed', (marked, label, result) => expect(completed(marked, label)).toBe(result));

  it('a slip has a fix, and a file has no note', () => {
    const document = open('A[a] {icon: "kubernets"}\nB[b] {icon: "./x.svg"}');
    expect(document.diagnostics).toHaveLength(1);
    const [{ edit }] = fixesFor(document, document.diagnostics[0]);
    expect(applyEdits(document.text, [edit])).toContain('{icon: "kubernetes"}');
  });
});
