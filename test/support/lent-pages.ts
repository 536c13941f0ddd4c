// Starting a browser, a profile and a tab costs more than most tests do with them, and a used tab has its scripts
// and shaders compiled. So each worker keeps all three, and wipes them between tests.
import type { BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { ROUGH_EDGES } from './browser';
import { sharedBrowser } from './shared-browser';

const BLANK = '/.blank';
/** All files share one storage. */
const BLANK_FILE = new URL('blank.html', import.meta.url).href;
const MODIFIERS = ['Alt', 'Control', 'Meta', 'Shift'];
const EVENTS = ['console', 'dialog', 'download', 'pageerror', 'popup', 'request', 'response'];

/** A browser profile, which one test has at a time. */
class Profile {
  private spare: Page[] = [];
  private scripts: { dispose(): Promise<void> }[] = [];
  /** An empty page for each origin that was visited. */
  private readonly blanks = new Set<string>();
  readonly context: BrowserContext;

  constructor(context: BrowserContext) {
    this.context = this.notingScripts(context);
  }

  async page(): Promise<Page> {
    const spare = this.spare.shift();
    if (spare) return spare;
    const page = this.notingScripts(await this.context.newPage());
    return page.on('framenavigated', (frame) => {
      const url = frame.url();
      if (url.startsWith('http:')) this.blanks.add(new URL(BLANK, url).href);
      if (url.startsWith('file:')) this.blanks.add(BLANK_FILE);
    });
  }

  async wipe(): Promise<void> {
    const pages = this.context.pages().filter((page) => !this.spare.includes(page));
    // Only a page can clear what the closed ones have stored.
    if (pages.length === 0) pages.push(await this.page());
    await Promise.all(this.scripts.splice(0).map((script) => script.dispose()));
    for (const owner of [this.context, ...pages]) await owner.unrouteAll({ behavior: 'ignoreErrors' });
    await this.context.route(`**${BLANK}`, (route) => route.fulfill({ contentType: 'text/html' }));
    for (const blank of this.blanks) {
      // All leave first, since a page may store something as it goes, or when another does.
      await Promise.all(pages.map((page) => page.goto(blank)));
      for (const page of pages)
        await page.evaluate('localStorage.clear(); sessionStorage.clear(); name = ""');
    }
    await this.context.unrouteAll();
    for (const page of pages) {
      for (const event of EVENTS) page.removeAllListeners(event);
      await Promise.all(MODIFIERS.map((key) => page.keyboard.up(key)));
      await page.mouse.up();
      // Or it would hover over whatever the next test shows there.
      await page.mouse.move(-1, -1);
      const session = await this.context.newCDPSession(page);
      await session.send('Page.resetNavigationHistory');
      await session.detach();
    }
    this.blanks.clear();
    this.spare = this.context.pages();
  }

  private notingScripts<Owner extends Page | BrowserContext>(owner: Owner): Owner {
    const add = owner.addInitScript.bind(owner);
    owner.addInitScript = async (script, argument) => {
      const added = await add(script, argument);
      this.scripts.push(added);
      return added;
    };
    return owner;
  }
}

/** By the flags and options that they were made with. */
const idle = new Map<string, Profile[]>();

/** A profile that is the running test's alone, and starts with no storage or history. */
export async function newProfile(
  {
    viewport = { width: 1280, height: 720 },
    colorScheme = 'light',
    reducedMotion = 'no-preference',
    ...fixed
  }: BrowserContextOptions = {},
  flags = ROUGH_EDGES,
) {
  const key = JSON.stringify([flags, fixed]);
  const lent =
    idle.get(key)?.pop() ??
    new Profile(await (await sharedBrowser(flags)).newContext({ viewport, ...fixed }));
  onTestFinished(async ({ task }) => {
    // A failed test may have left a script running.
    if (task.result?.state !== 'pass') return lent.context.close();
    await lent.wipe();
    idle.set(key, [...(idle.get(key) ?? []), lent]);
  });
  return {
    context: lent.context,
    newPage: async (): Promise<Page> => {
      const page = await lent.page();
      // It only catches a hang.
      page.setDefaultTimeout(120_000);
      await page.setViewportSize(viewport!);
      await page.emulateMedia({
        colorScheme,
        reducedMotion,
        media: null,
        forcedColors: fixed.forcedColors ?? 'none',
      });
      return page;
    },
  };
}

export const newPage = async (options?: BrowserContextOptions, flags?: string[]) =>
  (await newProfile(options, flags)).newPage();
