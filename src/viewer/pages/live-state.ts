// What a reader did to a served page, and what its browser has cached, across a refresh.

const DETAILS = 'main details, body > #problems details';

/** Whether each was open in the source. */
const written = new WeakMap<HTMLDetailsElement, boolean>();

const detailsOf = (page: Document): HTMLDetailsElement[] => [
  ...page.querySelectorAll<HTMLDetailsElement>(DETAILS),
];
const summaryOf = (details: Element): unknown => details.querySelector('summary')?.textContent;

export function noteDetails(page: Document): void {
  for (const details of detailsOf(page)) written.set(details, details.open);
}

/** Opens and closes in `fresh` what the reader did. They pair up by their summaries, or by their order if one was edited. */
export function keepDetails(fresh: Document): void {
  const [olds, news] = [detailsOf(document), detailsOf(fresh)];
  noteDetails(fresh);
  const unpaired = new Set(news);
  const twins = olds.map((old) => {
    const twin = [...unpaired].find((each) => summaryOf(each) === summaryOf(old));
    return twin && unpaired.delete(twin) ? twin : undefined;
  });
  olds.forEach((old, at) => {
    const twin = twins[at] ?? (olds.length === news.length && unpaired.has(news[at]) ? news[at] : undefined);
    if (!twin) return;
    // An error is never hidden by what the reader did to another message.
    if (old.open !== written.get(old) && !twin.matches('.error')) twin.open = old.open;
    // One that holds a diagram stays in the page, and takes its twin's attributes.
    written.set(old, written.get(twin) as boolean);
    old.open = twin.open;
  });
}

/** A browser shows the image that it has for an address, whatever the server says of caching. */
export function renewMedia(fresh: Document, changes: Record<string, number>): void {
  for (const key of ['src', 'srcset', 'poster'])
    for (const element of fresh.querySelectorAll(`main [${key}]:not([${key}^="data:"])`)) {
      const url = URL.parse(element.getAttribute(key) as string, location.href);
      if (url?.origin !== location.origin || !Object.hasOwn(changes, url.pathname)) continue;
      url.search = `${changes[url.pathname]}`;
      element.setAttribute(key, url.href);
    }
}
