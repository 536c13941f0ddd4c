// In a site's 404.html: finds the top of the site among the folders of the address, and makes links start there.
import { OWN_FOLDER } from '../../formats/site/addresses';

const waiting = document.currentScript?.previousElementSibling as HTMLTemplateElement;

function startAt(top: URL): void {
  document.head.append(
    Object.assign(document.createElement('base'), { href: new URL('404.html', top).href }),
  );
  for (const image of document.images) image.src = image.getAttribute('src') as string;
  for (const held of waiting.content.children) {
    const script = document.createElement('script');
    for (const { name, value } of held.attributes) script.setAttribute(name, value);
    document.body.append(script);
  }
}

/** A style sheet, unlike a request of the script's own, also loads from disk. */
function tryFolder(folder: URL): void {
  const link = document.createElement('link');
  Object.assign(link, { rel: 'stylesheet', href: new URL(`${OWN_FOLDER}/site.css`, folder).href });
  link.onload = () => startAt(folder);
  link.onerror = () => {
    link.remove();
    const above = new URL('..', folder);
    if (above.href !== folder.href) tryFolder(above);
  };
  document.head.append(link);
}

tryFolder(new URL('.', location.href));
