import { Rolldown } from 'tsdown';
import { expect, it } from 'vitest';
// @ts-expect-error The build's scripts have no types.
import { unindented } from '../../scripts/unindented.mjs';

it("the build takes a script's indents, and leaves its lines and its templates' text", async () => {
  const source = 'export function f(x) { if (x) { return `é😀\n\ta${x}\n\t\tb`; } throw new Error(x); }';
  const entry = { name: 'entry', resolveId: (id: string) => id, load: () => source };
  const { output } = await Rolldown.build({ input: 'entry', plugins: [entry, unindented], write: false });
  expect(output[0].code).toContain('`é😀\n\ta${x}\n\t\tb`');
  expect(output[0].code).toMatch(/^throw new Error/m);
});
