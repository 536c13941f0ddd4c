import { strToU8, zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { pack, unpack } from '../../src/playground/links/fragment';
import { lacksBrowser } from '../support/browser';
import { fenced } from '../support/cli';
import { drawnDiagram } from '../support/pages';
import { PATIENT, readers, type Tab } from '../support/playground';
import { serve } from '../support/serve';

const packed = (value: unknown) =>
  Buffer.from(zlibSync(strToU8(JSON.stringify(value)))).toString('base64url');
const file = (name: string, text = '') => ({ name, text });
const SOUND = pack({ files: [file('a.merfolk', 'A[Äpfel 🍎] --> B')], index: 0, layout: {} });
const BOMB = packed({ form: 1, files: [file('a.md', ' '.repeat(20e6))] });

describe('a link’s fragment', () => {
  it('gives back the text', async () => {
    expect((await unpack(SOUND)).files).toEqual([file('a.merfolk', 'A[Äpfel 🍎] --> B')]);
  });

  it('is damaged wherever it is cut or changed', async () => {
    // The last character has bits to spare.
    for (let at = 0; at < SOUND.length - 1; at++) {
      await expect(unpack(SOUND.slice(0, at))).rejects.toThrow('This link is damaged');
      const changed = SOUND.slice(0, at) + (SOUND[at] === 'A' ? '_' : 'A') + SOUND.slice(at + 1);
      await expect(unpack(changed)).rejects.toThrow('This link is damaged');
    }
  });

  it.each([
    ['no base64', '%%', 'damaged'],
    ['no object', packed(null), 'damaged'],
    ['no file', packed({ form: 1, files: [] }), 'damaged'],
    ['a name outside its folder', packed({ form: 1, files: [file('../a.md')] }), 'damaged'],
    ['one name twice', packed({ form: 1, files: [file('a.md'), file('a.md')] }), 'damaged'],
    ['a later form', packed({ form: 2 }), 'newer release'],
    ['too much text', BOMB, 'too big'],
    ['too many files', packed({ form: 1, files: Array(501).fill(file('a.md')) }), 'too big'],
  ])('is refused with %s', async (_, fragment, message) => {
    await expect(unpack(fragment)).rejects.toThrow(message);
  });

  it('is not made if it would not open', () => {
    expect(() => pack({ files: [file('a.md', ' '.repeat(4e6))], index: 0, layout: {} })).toThrow(
      'Download zip',
    );
  });
});

describe.skipIf(lacksBrowser())('a link from the playground', () => {
  const newReader = readers();

  async function copied({ page, press }: Tab, button = 'Copy link') {
    await press(button);
    await page.getByText('Copied a link').waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }

  it('holds the text and all that it imports, and opens beside the reader’s files', async () => {
    const sent = {
      'view.md':
        fenced('First[First]') + fenced('import "model/shop.merfolk"\nCart --> db', 'merfolk "Shop"'),
      'model/shop.merfolk': 'import "compose.yaml"\nCart[Sent cart]',
      'model/compose.yaml': 'include:\n  - db.yaml\nservices:\n  web:\n    image: nginx',
      'model/db.yaml': 'services:\n  db:\n    image: postgres',
    };
    const own = { 'view.md': fenced('Mine[Mine]'), 'model/shop.merfolk': 'Cart[My cart]' };
    const { url } = await serve({});
    const sender = await (await newReader({ ...sent, 'private.merfolk': 'P[Private]' })).open(url);
    await sender.press('Shop');
    await sender.page.locator('#look').selectOption('flat');
    const link = await copied(sender);
    expect(await sender.page.locator('#notice').innerText()).toContain('any passwords in model/compose.yaml');

    const { open } = await newReader(own);
    const reader = await open(link);
    await expect.poll(reader.graph, PATIENT).toMatch(/"look":"flat"/);
    expect(await reader.graph()).toContain('Sent cart');
    expect(await reader.page.locator('#problems').innerText()).toBe('No problems');
    await reader.reload();
    const received = Object.entries(sent).map(([name, text]) => [`link/${name}`, text]);
    expect(await reader.files()).toEqual({ ...own, ...Object.fromEntries(received) });
    expect(await (await open(url)).page.locator('#look').inputValue()).toBe('auto');

    // An edit outlives a reload, and the same link pasted into this tab again.
    await reader.press('link/view.md');
    await reader.pasteOver('Edited[Edited]');
    await reader.reload();
    expect([await reader.current(), await reader.text()]).toEqual(['link/view.md', 'Edited[Edited]']);
    await reader.page.goto(link);
    await expect.poll(reader.current, PATIENT).toBe('link-2/view.md');
    expect(await reader.files()).toMatchObject({ ...own, 'link/view.md': 'Edited[Edited]' });
  });

  it('is also what the viewer’s button copies, with the picked node', async () => {
    const { url } = await serve({});
    const files = { 'fruit.merfolk': 'A[Apple] --> B[Bean]' };
    const sender = await (await newReader(files, { hasViewer: true })).open(url);
    await (await drawnDiagram(sender.page)).evaluate((element) => element.setAttribute('node', 'B'));
    const link = await copied(sender, 'Copy a link to this');
    expect(link).toMatch(/#text=[\w-]+&node=B$/);
    const reader = await (await newReader(undefined, { hasViewer: true })).open(link);
    await reader.page.getByRole('button', { name: 'Copy a link to this' }).waitFor();
    expect(await reader.files()).toEqual({ 'link/fruit.merfolk': files['fruit.merfolk'] });
  });

  it('goes into the address bar where there is no clipboard, until the text changes', async () => {
    const [{ url }, { context, open }] = await Promise.all([serve({}), newReader({ 'a.merfolk': 'A[a]' })]);
    await context.addInitScript(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
    const tab = await open(url);
    await tab.press('Copy link');
    await tab.page.getByText('copy the link from the address bar').waitFor();
    expect(await tab.page.evaluate(() => location.hash)).toContain('#text=');
    await tab.reload();
    expect(await tab.names()).toEqual(['a.merfolk']);
    await tab.pasteOver('A[b]');
    expect(await tab.page.evaluate(() => location.href)).toBe(url);
  });

  it('says that it is damaged or too big, and the reader’s files open', async () => {
    const [{ url }, { open }] = await Promise.all([serve({}), newReader({ 'mine.merfolk': 'A[a]' })]);
    const tab = await open(`${url}#text=${SOUND.slice(0, -10)}`);
    expect(await tab.alerts()).toContain('This link is damaged');
    await tab.press('Close this message');
    await tab.page.goto(`${url}#text=${BOMB}`);
    await expect.poll(tab.alerts, PATIENT).toMatch(/^This link is too big to open/);
    expect(await tab.files()).toEqual({ 'mine.merfolk': 'A[a]' });
  });
});
