import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../src/compiler/config';
import { changeGraph } from '../../src/model/diff/change-graph';
import { changesOf, compare } from '../../src/model/diff/compare';
import { arrange } from '../../src/placement/arrange';
import { lacksBrowser } from '../support/browser';
import { centerOfLabel, compile, diagram, settle, textsOf, useViewer } from './harness';

describe.skipIf(lacksBrowser())('a picture of two versions', () => {
  const open = useViewer();

  it('switches between them with nothing moving, and steps through the changes', async () => {
    const comparison = compare(
      compile('graph\nA[Old] --> B --> Gone'),
      compile('graph\nA[New] --> B --> Come'),
    );
    const graph = changeGraph(comparison, changesOf(comparison));
    arrange(graph, resolveConfig());
    const page = await open(diagram(graph));
    const press = async (name: string) => {
      await page.getByRole('button', { name, exact: true }).click();
      await settle(page);
    };
    const caption = () => page.locator('.stepper:not([hidden]) .caption').textContent();
    const place = await centerOfLabel(page, 'B');

    await press('After');
    expect((await textsOf(page)).sort()).toEqual(['+ Come', 'B', '~ New']);
    await press('Before');
    expect((await textsOf(page)).sort()).toEqual(['B', '~ Old', '− Gone']);
    expect(await centerOfLabel(page, 'B')).toEqual(place);

    await press('Next change');
    expect(await caption()).toBe('1 / 5ComeAdded node');
    expect(await textsOf(page)).toContain('+ Come');
    for (const key of ']]') await page.keyboard.press(key);
    expect(await caption()).toBe('3 / 5A (New)Changed node · name: "Old" → "New"');
  });
});
