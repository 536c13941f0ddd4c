import { describe, expect, it } from 'vitest';
import { compile, pairsOf, problemsOf } from '../support/compile';
import { read } from './mermaid/read';

it.each([
  ['Vec<U>', 'Vec<U>'],
  ['Query<Table>', 'Query<Table>'],
  ['Box<P> into::<B>() Option<Ref<S>>', 'Box<P> into::<B>() Option<Ref<S>>'],
  ['<b>Rc<A></b><BR>next', 'Rc<A>\nnext'],
  ['H<SUB>2</SUB>O and x<sup>2', 'H_2O and x^2'],
  ['<align=left>north</align>', 'north'],
  ['<color value=red>a</color> <b>south</>', 'a south'],
  ['<Button></Button> <>x</> <title>t</title>', '<Button></Button> <>x</> <title>t</title>'],
])('reads the label %j as %j', (label, name) => expect(read(`A["${label}"]`).nodes[0].name).toBe(name));

describe('a node with the id of its subgraph', () => {
  it('is kept, with its links, inside the subgraph', () => {
    const { nodes, parents, links, problems } = read(
      'subgraph Out\nsubgraph Api [The API]\nApi[Entry] --> Cmd\nend\nend\nUser --> Api',
    );
    expect(nodes.map(({ name }) => name).sort()).toEqual(['Cmd', 'Entry', 'Out', 'The API', 'User']);
    expect(parents).toEqual({ Api: 'Api_subgraph', Cmd: 'Api_subgraph', Api_subgraph: 'Out' });
    expect([links, problems]).toEqual([['Api>Cmd', 'User>Api'], ['duplicate-node@4:1']]);
  });

  it('may stand alone, and deeper', () => {
    expect(read('subgraph A\nsubgraph Two words\nA\nend\nend').parents).toEqual({
      A: 'subGraph0',
      subGraph0: 'A_subgraph',
    });
  });

  it('is not made by a link to the subgraph', () => {
    expect(read('subgraph A\nA --> b\nend')).toMatchObject({ ids: ['A', 'b'], problems: [] });
  });
});

describe('an id with spaces', () => {
  it.each(['GET /items', 'PUT /items/:id', 'GET /a-b/{id}/c.json', 'ALL /*', 'GET /'])(
    '%j is a route',
    (id) => {
      const text = `${id}[Endpoint: ${id}]\nS[s]\n${id} --> S\nS-->${id} : "x"`;
      expect(pairsOf(text)).toEqual([`${id}>S`, `S>${id}`]);
      expect(problemsOf(text)).toEqual(['unquoted-id@1:1', 'unquoted-id@3:1', 'unquoted-id@4:5']);
    },
  );

  it('is read when the name repeats it', () => {
    expect([...compile('nightly job{Task: nightly job}').nodes.keys()]).toEqual(['nightly job']);
  });

  it('is not made of a missing arrow, a comment or a list', () => {
    expect(problemsOf('A B[b]')).toEqual([expect.stringMatching(/^syntax/)]);
    expect(problemsOf('GET[g]\n/a[a]\n/a --> GET // why\nalign row GET /a')).toEqual([]);
  });
});
