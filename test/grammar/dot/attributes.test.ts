import { describe, expect, it } from 'vitest';
import { cssColor } from '../../../grammar/dot/colors';
import { compile, connectionsOf, nodeOf } from '../../support/compile';

const node = (attributes: string, before = '') => nodeOf(`digraph Top { ${before} A [${attributes}] }`);
const edge = (attributes: string) => connectionsOf(`digraph { a -> b [${attributes}] }`)[0];

describe('labels', () => {
  it.each([
    ['"\\N of \\G"', 'A of Top'],
    ['"one\\ntwo\\rthree\\l"', 'one\ntwo\nthree'],
    ['"C:\\\\new &amp; &alpha;"', 'C:\\new & α'],
    ['"**<b>$$x$$</b>**"', '**<b>$$x$$</b>**'],
    ['<one\n two<br/>&lt;\\N&gt;<!-- no -->>', 'one two\n<A>'],
    ['""', ''],
  ])('%s', (label, name) => expect(node(`label=${label}`).name).toBe(name));

  it("gives an edge's label its fontcolor, unless that is black", () => {
    expect(edge('label=no fontcolor=red').runs).toEqual({ label: [{ text: 'no', color: 'red' }] });
    expect(edge('label=no fontcolor=black').runs).toBeUndefined();
    expect(edge('fontcolor=red').label).toBeFalsy();
  });

  it('sets lines that end in \\l from the left', () => {
    expect(node('label="a\\lb\\l"').metadata.textAlign).toBe('left');
    expect(node('label="a\\nb"').metadata.textAlign).toBeUndefined();
  });

  it("keeps HTML's styles, with X11's colours", () => {
    expect(node('label=<<B>a</B> <font color="green">b</font>>').runs!.name).toEqual([
      { text: 'a', bold: true },
      { text: ' ' },
      { text: 'b', color: '#00ff00' },
    ]);
  });

  it("names an edge's ends, and keeps its other labels", () => {
    expect(edge('label="\\E" xlabel="\\T to \\H" taillabel=1 headlabel=n')).toMatchObject({
      label: 'a->b\na to b',
      metadata: { sourceLabel: '1', targetLabel: 'n' },
    });
  });
});

describe('rows', () => {
  it.each([
    ['{Cart|items : list\\ltotal : int\\l|pay()\\l}', 'Cart', [['items : list', 'total : int'], ['pay()']]],
    ['<l>|<m> mid\\ dle|<r>', 'mid dle', undefined],
    ['Dense|{in:|out:}|{{8}|{4}}', 'Dense', [['in:\t8', 'out:\t4']]],
    ['{{<a>a|<b>b}|AND|{<y>y}}', 'AND', [['a\tb'], ['y']]],
    ['\\N|\\{x\\|y\\}', 'A', [['{x|y}']]],
    ['{entry:\\l a\\l b\\l c\\l|{T|F}}', 'entry:', [['a', 'b', 'c'], ['T\tF']]],
  ])('of the record %s', (label, name, rows) => {
    const { name: its, rows: theirs } = node(`shape=record label="${label}"`);
    expect([its, theirs]).toEqual([name, rows]);
  });

  it('shows a record whose braces do not match as text, and says so', () => {
    const { notes, nodes } = compile('digraph { A [shape=record label="{a|b"] }');
    expect([nodes.get('A')!.name, notes.length]).toEqual(['{a|b', 1]);
  });

  it('of a table, with a table in a cell', () => {
    const inner = '<table><tr><td>x</td></tr><tr><td>y</td></tr></table>';
    const rows = `<tr><td colspan="2" bgcolor="gold">Orders</td></tr> <hr/> <TR><TD>id</TD><TD><i>int</i></TD></TR> <tr><td>pos</td><td>${inner}</td></tr>`;
    expect(node(`shape=plain label=< <table bgcolor="ivory">${rows}</table> >`)).toMatchObject({
      name: 'Orders',
      shape: 'box',
      rows: [['id\tint', 'pos\tx', '\ty']],
      visual: { paint: { fill: 'ivory', stroke: 'gold' } },
    });
  });

  it('of a record in HTML, as pyreverse prints it', () => {
    const { name, rows } = node(
      'shape=record label=<{Dog|age : int \\| None<br ALIGN="LEFT"/>|<I>bark</I>()<br/>}>',
    );
    expect([name, rows]).toEqual(['Dog', [['age : int | None'], ['bark()']]]);
  });

  it('takes tables of any depth', () => {
    expect(node(`label=<${'<table><tr><td>'.repeat(5000)}deep>`).name).toBe('deep');
  });
});

describe('ports', () => {
  const text = (rankdir: string) =>
    `digraph { rankdir=${rankdir} a [shape=record label="<h>a|<n>next|<p>prev"] a:p -> b:ne a:n -> b [headport=w] }`;

  it('are faces for points of the compass', () => {
    expect(connectionsOf(text('TB')).map(({ target }) => target.faceId)).toEqual(['top', 'left']);
    expect(connectionsOf(text('LR')).map(({ target }) => target.faceId)).toEqual(['right', 'left']);
  });

  it('are rows where those face the flow, and else a text at the end', () => {
    expect(connectionsOf(text('LR'))[0].metadata).toEqual({ sourcePort: 'p', sourceOrder: 2, sourceRow: 2 });
    expect(connectionsOf(text('TB'))[1].metadata).toEqual({
      sourcePort: 'n',
      sourceOrder: 1,
      sourceLabel: 'next',
    });
  });
});

describe('shapes and styles', () => {
  it.each([
    ['', 'ellipse'],
    ['shape=Box style="rounded, filled"', 'rounded'],
    ['shape=cylinder', 'cylinder'],
    ['shape=polygon sides=3', 'triangle'],
    ['shape=circle peripheries=2', 'double-circle'],
    ['shape=plaintext', 'text'],
  ])('%s', (attributes, shape) => expect(node(attributes).shape).toBe(shape));

  it.each([
    ['fillcolor=red', undefined],
    ['color=black', undefined],
    ['color=red style=dashed', { stroke: 'red', dashed: true }],
    ['style=filled', { fill: 'lightgrey' }],
    ['style=filled color=red fontcolor=white', { fill: 'red', text: 'white' }],
    ['style=filled colorscheme=blues3 fillcolor=1 color=3', { fill: '#deebf7', stroke: '#3182bd' }],
  ])('paints %s', (attributes, paint) => expect(node(attributes).visual.paint).toEqual(paint));

  it.each([
    ['gray40', '#666666'],
    ['Light Blue', 'lightblue'],
    ['red4', '#8c0000'],
    ['0.5 1 1', '#00ffff'],
    ['0,0,.5', '#808080'],
    ['/svg/green', 'green'],
    ['/set312/12', '#ffed6f'],
    ['blue;0.3:red', 'blue'],
    ['#FF000080', '#ff000080'],
  ])('reads the colour %s', (written, css) => expect(cssColor(written)).toBe(css));

  it('says what it does not know', () => {
    const { notes, diagnostics } = compile(
      'digraph {\n a [shape=elipse lable=x color=rde]\n a -> b [arrowhead=ve]\n}',
    );
    expect([...notes, ...diagnostics].map(({ message }) => message)).toEqual([
      '"elipse" is no shape of DOT, and is drawn as a box',
      '"lable" is no attribute of DOT',
      '"rde" is no colour, and is ignored',
      '"ve" is no arrowhead of DOT, and is drawn as an arrow',
    ]);
  });

  it('hides an invisible node, and its text', () => {
    expect(node('style=invis label=secret')).toMatchObject({ name: '', visual: { opacity: 0 } });
    expect(node('shape=none label=""').visual.opacity).toBe(0);
  });

  it("keeps links, tooltips, classes and the author's own attributes", () => {
    const { metadata } = node(
      'URL="docs/\\N.html" tooltip="About \\N" class="hot path" team=web fontsize=9 position=top',
    );
    expect(metadata).toEqual({
      link: 'docs/A.html',
      description: 'About A',
      tags: ['hot', 'path'],
      team: 'web',
    });
  });

  it('refuses a link that would run code', () => {
    const { nodes, diagnostics } = compile('digraph { A [href="javascript:go()"] }');
    expect([nodes.get('A')!.metadata.link, diagnostics[0].code]).toEqual([undefined, 'bad-property']);
  });
});

describe('edges', () => {
  it.each([
    ['', false, true, {}],
    ['dir=none', false, false, {}],
    ['arrowhead=none arrowtail=dot', false, false, {}],
    ['dir=back arrowtail=empty', true, false, { sourceHead: 'triangle' }],
    [
      'dir=both arrowtail=odiamond arrowhead=vee',
      true,
      true,
      { sourceHead: 'hollow-diamond', targetHead: 'open' },
    ],
    ['arrowhead=crow', false, true, { targetHead: 'many' }],
    ['arrowhead=nonelboxdot', false, true, { targetHead: 'circle' }],
    ['style="dotted,bold" color="#00000033"', false, true, { lineStyle: 'dotted' }],
    ['penwidth=3 minlen=2 constraint=no', false, true, { lineStyle: 'thick', length: 2, constraint: false }],
  ])('%s', (attributes, start, end, metadata) => {
    const connection = edge(attributes);
    expect([connection.arrowStart, connection.arrowEnd, connection.metadata]).toEqual([start, end, metadata]);
  });

  it('makes a guide of an invisible one', () => {
    const { connections, metadata } = compile('digraph { a -> b [style=invis] }');
    expect([connections.size, metadata.guides]).toEqual([0, [{ source: 'a', target: 'b' }]]);
  });
});
