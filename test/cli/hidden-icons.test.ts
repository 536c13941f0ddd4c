import { expect, it } from 'vitest';
import { project } from '../support/cli';

it('says nothing of a file’s or a pack’s icon on a node that the view hides', () => {
  const hidden = 'a[a] {icon: "./mark.svg"}\nb[b] {icon: "own:dot"}\nhide a, b\n';
  const { run } = project({
    'mark.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle r="3"/></svg>',
    'none.merfolk': `${hidden}c[c]`,
    'some.merfolk': `${hidden}c[c] {icon: "./gone.svg"}`,
  });
  expect(run(['check', 'none.merfolk', 'some.merfolk']).stderr.match(/(?<=the icon )"\S+"/g)).toEqual([
    '"./gone.svg"',
  ]);
});
