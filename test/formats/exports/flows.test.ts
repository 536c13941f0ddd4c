import { NodeIO } from '@gltf-transform/core';
// @ts-expect-error The package has no types.
import { validateBytes } from 'gltf-validator';
import { describe, expect, test } from 'vitest';
import { exportGraph } from '../../../src/export';
import type { ExportOptions } from '../../../src/formats/types';
import { AST3DGenerator } from '../../../src/index';
import { lacksBrowser, launchBrowser, serveFiles } from '../../support/browser';
import { fenced, project } from '../../support/cli';
import { ORDERING, TWO_FLOWS } from '../../support/scenario';

const VIEW = `${ORDERING}\nshow flow "Order"`;
const generate = (source: string) => new AST3DGenerator().generate(source);

async function svgOf(source: string, options: ExportOptions = {}) {
  const warnings: string[] = [];
  const bytes = await exportGraph(generate(source), 'svg', {
    ...options,
    onWarning: (text) => warnings.push(text),
  });
  return { svg: new TextDecoder().decode(bytes), warnings };
}

const textsOf = (svg: string) => Array.from(svg.matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);
const numbersOf = (svg: string) =>
  textsOf(svg)
    .filter((text) => /^\d+$/.test(text))
    .sort()
    .join('');
const framesOf = (svg: string) => svg.split(/<g class="[^"]*" data-step=/).slice(1);

describe('the picture of a flow', () => {
  test.each([
    ['a view', VIEW, {}],
    ['the option', TWO_FLOWS, { flow: 'Order' }],
  ])(
    'from %s has its name, each number on a line and in the list, and the notes',
    async (_, source, options) => {
      const { svg } = await svgOf(source, options);
      expect(numbersOf(svg)).toBe('112233445566');
      expect(textsOf(svg)).toEqual(
        expect.arrayContaining([
          'Shop: Order',
          'Read once, &lt;b&gt;and&lt;/b&gt; priced here.',
          'Cart → Checkout · reply',
          'Checkout → Cart · gRPC',
        ]),
      );
      expect(svg).toMatch(/<desc>.*3\. Cart replies to Checkout \(3 items\)/);
      expect(svg.match(/stroke-dasharray/g)).toHaveLength(1);
      expect(svg).not.toContain('<style');
    },
  );

  test('is not drawn unasked, and neither is a step with no connection', async () => {
    const { svg } = await svgOf(ORDERING);
    expect([numbersOf(svg), svg.includes('stroke-dasharray')]).toEqual(['', false]);
  });

  test('of a flow that is not there is an error that names the nearest', async () => {
    await expect(svgOf(ORDERING, { flow: 'Ordr' })).rejects.toThrow(
      'There is no flow path "Ordr". Did you mean "Order"?',
    );
  });

  test('comes from --flow and from a fence, and --animate says where it does nothing', () => {
    const { run, read } = project({
      'a.merfolk': TWO_FLOWS,
      'b.md': fenced(TWO_FLOWS, 'merfolk flow=Notify'),
    });
    expect(run(['build', 'a.merfolk', '--flow', 'Order', '--animate', '-o', 'a.svg']).status).toBe(0);
    expect([framesOf(read('a.svg')).length, read('a.svg').includes('Mail')]).toEqual([6, false]);
    run(['build', 'b.md', '-o', 'b.svg']);
    expect([numbersOf(read('b.svg')), textsOf(read('b.svg')).includes('Shop: Notify')]).toEqual([
      '1122',
      true,
    ]);
    expect(run(['build', 'a.merfolk', '--animate', '-o', 'a.json']).stderr).toContain(
      '--animate has no effect on json',
    );
  });
});

describe('an animated SVG', () => {
  test('has a layer for each step, with its ends, its label and its note', async () => {
    const { svg, warnings } = await svgOf(ORDERING, { animate: true });
    const frames = framesOf(svg).map(textsOf);
    expect([frames.length, warnings]).toEqual([6, []]);
    expect(frames[1]).toEqual(
      expect.arrayContaining(['Checkout', 'Cart', '2', 'GetCart', expect.stringContaining('Read once')]),
    );
    expect(frames[1]).not.toContain('Payment');
    expect(svg).not.toMatch(/<script| id=/);
  });

  test('warns if it has to choose a flow, or has none', async () => {
    const [several, none] = [
      await svgOf(TWO_FLOWS, { animate: true }),
      await svgOf('a --> b', { animate: true }),
    ];
    expect(several.warnings).toEqual([expect.stringMatching(/2 flow paths.*"Order".*--flow/)]);
    expect(none).toEqual({
      svg: (await svgOf('a --> b')).svg,
      warnings: [expect.stringContaining('no flow path')],
    });
  });

  test('plays the messages of a sequence, and numbers them once', async () => {
    for (const numbering of ['', 'autonumber']) {
      const { svg } = await svgOf(`sequenceDiagram\n${numbering}\nA->>B: ask\nB-->>A: answer`, {
        animate: true,
      });
      expect(framesOf(svg).map(numbersOf)).toEqual(['1', '2']);
    }
  });

  describe.skipIf(lacksBrowser())('in an <img>', () => {
    /** Calls `look` with a function that takes a screenshot of the still or the animated picture. */
    async function inBrowser(
      flags: string[],
      look: (shoot: (name: string) => Promise<string>) => Promise<void>,
    ) {
      const files = new Map([
        ['/still.html', '<img src="still.svg">'],
        ['/playing.html', '<img src="playing.svg">'],
        ['/still.svg', (await svgOf(VIEW)).svg],
        ['/playing.svg', (await svgOf(VIEW, { animate: true })).svg],
      ]);
      const [browser, server] = await Promise.all([launchBrowser(flags), serveFiles(files)]);
      try {
        const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, reducedMotion: null });
        await look(async (name) => {
          if (!page.url().includes(name)) await page.goto(`${server.url}/${name}.html`);
          return (await page.screenshot()).toString('base64');
        });
      } finally {
        await Promise.all([browser.close(), server.close()]);
      }
    }

    test('it goes from step to step', () =>
      inBrowser([], async (shoot) => {
        const seen = new Set<string>();
        await expect
          .poll(async () => seen.add(await shoot('playing')).size, { timeout: 90_000 })
          .toBeGreaterThan(3);
      }));

    test('it stays the still picture for a reader who wants less motion', () =>
      inBrowser(['--force-prefers-reduced-motion'], async (shoot) => {
        const seen = new Set([await shoot('playing')]);
        // Past the rest before the first step. A slow machine only waits longer.
        await new Promise((done) => setTimeout(done, 4000));
        expect(seen.add(await shoot('playing')).add(await shoot('still')).size).toBe(1);
      }));
  });
});

describe('the glTF clip of a scenario', () => {
  test('follows the steps, runs a reply backwards, and shows the line of a step with no connection', async () => {
    const root = (await new NodeIO().readBinary(await exportGraph(generate(ORDERING), 'glb'))).getRoot();
    const [clip] = root.listAnimations();
    const steps = clip.getExtras().steps as { from: string; to: string; time: number }[];
    expect(steps.map(({ to }) => to)).toEqual(['checkout', 'cart', 'checkout', 'payment', 'cart', 'outbox']);
    const [way, , line] = clip.listChannels();
    const times = [...way.getSampler()!.getInput()!.getArray()!];
    const leaves = root
      .listNodes()
      .filter((node) => node.getExtras().kind === 'node' && node.getExtras().type !== 'boundary');
    const nearest = (key: number) => {
      const point = way.getSampler()!.getOutput()!.getElement<number[]>(key, []);
      const gap = (node: (typeof leaves)[number]) =>
        Math.hypot(...node.getWorldTranslation().map((at, axis) => at - point[axis]));
      return leaves.toSorted((a, b) => gap(a) - gap(b))[0].getExtras().id;
    };
    const starts = steps.map(({ time }) => times.findIndex((key) => key > time - 0.01));
    const travelled = starts.map((key, at) => [nearest(key), nearest((starts[at + 1] ?? times.length) - 1)]);
    expect(travelled).toEqual(steps.map(({ from, to }) => [from, to]));

    const arch = line.getTargetNode()!;
    expect(arch.getExtras()).toMatchObject({ kind: 'step', source: 'checkout', target: 'outbox' });
    expect([arch.getMesh() !== null, arch.getScale()[0] < 0.01]).toEqual([true, true]);
    expect(new Set(line.getSampler()!.getOutput()!.getArray())).toEqual(new Set([1]));
  });

  test.each([ORDERING, VIEW])('is valid, case %#', async (source) => {
    const { issues } = await validateBytes(await exportGraph(generate(source), 'glb'));
    expect(issues.messages.filter(({ severity }: { severity: number }) => severity < 2)).toEqual([]);
  });
});
