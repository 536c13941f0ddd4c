import type { ServerResponse } from 'node:http';
import { extname, posix } from 'node:path';
import { indexOf, OWN_FOLDER } from '../../formats/site/addresses';
import { IMAGE_TYPES } from '../site/local-files';
import type { Site } from '../site/site';
import { send } from './server';

const TYPES = new Map([...IMAGE_TYPES, ['.pdf', 'application/pdf'], ['.txt', 'text/plain']]);
const OWN_TYPES = new Map([
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
]);

/** The address in a site that a request's path names. */
export const addressAt = (path: string): string =>
  path.endsWith('/') ? indexOf(path.slice(1, -1)) : path.slice(1);

/** Serves a file of the site that is no page, if there is one at the address. */
export function sendAsset(site: Site, address: string, response: ServerResponse): boolean {
  const bytes = site.assets().get(address);
  if (!bytes) return false;
  const extension = extname(address).toLowerCase();
  const ownType = address.startsWith(`${OWN_FOLDER}/`) ? OWN_TYPES.get(extension) : undefined;
  // An SVG that is opened by itself could run a script beside the pages.
  if (extension === '.svg') response.setHeader('content-security-policy', 'sandbox');
  return send(response, ownType ?? TYPES.get(extension) ?? 'application/octet-stream', bytes());
}

/** A folder's page needs the last slash, as its links are relative. */
export function sendToFolder({ navigation }: Site, path: string, response: ServerResponse): boolean {
  if (!navigation.pages.some(({ address }) => address === addressAt(`${path}/`))) return false;
  response.writeHead(302, { location: `./${encodeURIComponent(posix.basename(path))}/` }).end();
  return true;
}
