const typesOf = (kind: string, names: string[], others: Record<string, string>): [string, string][] => [
  ...names.map((name): [string, string] => [`.${name}`, `${kind}/${name}`]),
  ...Object.entries(others).map(([extension, name]): [string, string] => [extension, `${kind}/${name}`]),
];

/** What a page can show or play, by extension. */
export const MEDIA_TYPES: ReadonlyMap<string, string> = new Map([
  ...typesOf('image', ['png', 'apng', 'jpeg', 'gif', 'webp', 'avif', 'bmp'], {
    '.jpg': 'jpeg',
    '.svg': 'svg+xml',
    '.ico': 'x-icon',
  }),
  ...typesOf('video', ['mp4', 'webm'], { '.mov': 'quicktime', '.ogv': 'ogg' }),
  ...typesOf('audio', ['ogg', 'wav', 'flac'], { '.mp3': 'mpeg', '.m4a': 'mp4' }),
]);
