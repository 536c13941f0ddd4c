import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { ORDERING, TWO_FLOWS } from '../support/scenario';
import { cameraOf, diagram, labelsOf, settle, useViewer } from './harness';

const captionOf = async (page: Page) =>
  (await page.locator('.slide').isVisible())
    ? (await page.locator('.slide [aria-live]').innerText()).replace(/\s+/g, ' ')
    : undefined;

async function goFullScreen(page: Page) {
  await page.getByRole('button', { name: 'Full screen' }).click();
  await page.waitForFunction('document.fullscreenElement?.shadowRoot.activeElement?.matches(".surface")');
  await settle(page);
}

describe.skipIf(lacksBrowser())('presenting', () => {
  const open = useViewer();

  test('in full screen, keys go through every flow and its steps, and no flow need be chosen', async () => {
    const page = await open(diagram(TWO_FLOWS));
    await goFullScreen(page);
    const slides: [key: string, caption?: string][] = [
      ['ArrowRight', '6 hops Order From the button to the receipt'],
      ['Space', '1 / 6 Web → Checkout PlaceOrder'],
      ['PageDown', '2 / 6 Checkout → Cart GetCart Read once, <b>and</b> priced here.'],
      ['ArrowDown', '3 / 6 Cart → Checkout · reply 3 items'],
      ['ArrowRight', '4 / 6 Checkout → Payment charges'],
      ['PageUp', '3 / 6 Cart → Checkout · reply 3 items'],
      ['Space', '4 / 6 Checkout → Payment charges'],
      ['Space', '5 / 6 Checkout → Cart EmptyCart'],
      ['Space', '6 / 6 Checkout → Outbox · no connection OrderPlaced'],
      ['Space', '2 hops Notify'],
      ['Shift+Space', '6 / 6 Checkout → Outbox · no connection OrderPlaced'],
      ['Space', '2 hops Notify'],
      ['Space', '1 / 2 Payment → Mail'],
      ['Space', '2 / 2 Mail → Outbox'],
      ['Space', undefined],
      ['ArrowLeft', '2 / 2 Mail → Outbox'],
    ];
    for (const [key, caption] of slides) {
      await page.keyboard.press(key);
      expect(await captionOf(page)).toBe(caption);
    }
  });

  test('the camera follows a step, with both its ends in view and clear of the caption', async () => {
    const chain = Array.from({ length: 14 }, (_, at) => `n${at}`);
    const page = await open(diagram(`${chain.join(' --> ')}\nflowpath "Far" {\nn0 --> n1\nn12 --> n13\n}`));
    await goFullScreen(page);
    await page.keyboard.press('ArrowRight');
    const targets = [(await cameraOf(page)).target];
    for (const ends of [chain.slice(0, 2), chain.slice(12)]) {
      await page.keyboard.press('ArrowRight');
      const card = (await page.locator('.slide').boundingBox())!;
      const seen = (await labelsOf(page)).filter(
        ({ x, y, width, height }) => x > 0 && y > 0 && x + width < 780 && y + height < card.y,
      );
      expect(seen.map(({ text }) => text)).toEqual(expect.arrayContaining(ends));
      targets.push((await cameraOf(page)).target);
    }
    expect(new Set(targets.map((target) => JSON.stringify(target))).size).toBe(3);
  });

  test('outside full screen the arrows still turn the picture', async () => {
    const page = await open(diagram(ORDERING));
    const home = await cameraOf(page);
    await page.locator('.surface').press('ArrowRight');
    expect(await captionOf(page)).toBeUndefined();
    expect(await cameraOf(page)).not.toEqual(home);
  });

  test('a view of a flow opens on it', async () => {
    const page = await open(diagram(`${TWO_FLOWS}\nshow flow "Order"`));
    expect(await captionOf(page)).toBe('6 hops Order From the button to the receipt');
  });
});
