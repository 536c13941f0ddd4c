// Editors spell the address of one file in many ways, above all on Windows. Each is answered in its own spelling.

export const asFolder = (uri: string): string => (uri.endsWith('/') ? uri : `${uri}/`);

export const addressIn = (root: string, name: string): string =>
  root + name.split('/').map(encodeURIComponent).join('/');

/** A share as `file://host/share`, where some editors put all of its UNC path behind an empty host. */
export const withHost = (uri: string): string => uri.replace(/^file:\/{4,5}(?=[^/])/i, 'file://');

/** Unlike `decodeURIComponent`, it takes a stray percent sign. */
const unescaped = (uri: string): string =>
  uri.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (byte) => parseInt(byte, 16))),
  );

const plain = (uri: string): string =>
  withHost(unescaped(uri)).replace(
    /^file:(?:\/\/(?:localhost)?\/|\/(?!\/)|(?:\/\/)?(?=[a-z]:))/i,
    'file:///',
  );

/** A drive, or a host and its share. Their names have no case. */
const VOLUME = /^file:\/\/(?:\/[a-z]:|[^/]+\/[^/]+)(?=\/|$)/i;

/** The same for every spelling. */
export const keyOf = (uri: string): string => plain(uri).replace(VOLUME, (volume) => volume.toLowerCase());

/** Undefined for the top of a disk. Above a drive or a share there is no folder, though there is an address. */
export function folderAbove(folder: string): string | undefined {
  const above = new URL('..', folder).href;
  return above === folder || keyOf(folder).replace(VOLUME, '') === '/' ? undefined : above;
}

/** For a message. */
export const pathIn = (uri: string): string =>
  plain(uri).replace(/^file:(?:\/\/\/(?=[a-z]:)|\/\/(?=\/))?|^[^:]+:(?:\/\/[^/]*)?/i, '');
