// The value of a `camera:` header, such as `turn 30 tilt 40 zoom 1.5 at Cart`.

/** A part that is left out stays as the layout chose it. */
export interface CameraWish {
  /** In degrees: from the front round to the right, and from level up. */
  turn?: number;
  tilt?: number;
  /** 1 shows the whole diagram. */
  zoom?: number;
  /** What is in the middle of the picture: a node's id, or a point. */
  at?: string | number[];
}

/** The word at which reading stopped. If it is a part's name, what follows it is wrong. */
export interface CameraFault {
  fault: string;
}

const CAMERA_SIDES = new Map<string, CameraWish>([
  ['front', { turn: 0 }],
  ['right', { turn: 90 }],
  ['back', { turn: 180 }],
  ['left', { turn: -90 }],
  ['top', { turn: 0, tilt: 90 }],
]);

/** At the least zoom a diagram is a speck, and at the most, one node of the biggest city fills the picture. */
export const CAMERA_RANGES = { turn: [-360, 360], tilt: [-90, 90], zoom: [0.05, 1000] } as const;

export const CAMERA_WORDS = [...Object.keys(CAMERA_RANGES), 'at', ...CAMERA_SIDES.keys()];

const numberOf = (word = ''): number =>
  Number(/^[-+]?[\d.]+(?=$|°$|deg$|x$)/.exec(word.replace('−', '-'))?.[0]);

export function readCamera(text: string): CameraWish | CameraFault {
  const words = text.match(/"[^"]*"|'[^']*'|“[^”]*”|[^\s,=]+/g) ?? [];
  const [side, wish]: CameraWish[] = [{}, {}];
  for (let next = 0; next < words.length;) {
    const fault = words[next++];
    const word = fault.toLowerCase();
    if (CAMERA_SIDES.has(word)) Object.assign(side, CAMERA_SIDES.get(word));
    else if (word === 'at' && next < words.length) {
      const point = [0, 1, 2].map((axis) => numberOf(words[next + axis]));
      const count = point.filter(Number.isFinite).length;
      if (count === 2 && Number.isNaN(point[2])) return { fault };
      wish.at = count === 3 ? point : words[next].replace(/^["'“](.*)["'”]$/, '$1');
      next += count === 3 ? 3 : 1;
    } else if (word === 'turn' || word === 'tilt' || word === 'zoom') {
      const [value, [least, most]] = [numberOf(words[next++]), CAMERA_RANGES[word]];
      if (!(value >= least && value <= most)) return { fault };
      wish[word] = value;
    } else return { fault };
  }
  return { ...side, ...wish };
}

/** That of a graph's header, unless it has none that can be read. */
export function cameraWishOf({ camera }: Record<string, unknown>): CameraWish | undefined {
  const wish = typeof camera === 'string' && camera !== '' ? readCamera(camera) : undefined;
  return wish && 'fault' in wish ? undefined : wish;
}

/** A header ends at a semicolon or a comment, also within quotes. */
export const canBeLookedAt = (id: string): boolean => !/["\n;]|%%|\s\/\//.test(id);

export function writeCamera({ at, ...numbers }: CameraWish): string {
  const place =
    typeof at === 'string' ? (/^[\p{L}_][\p{L}\d_./-]*$/u.test(at) ? at : `"${at}"`) : at?.join(' ');
  const parts = Object.entries<unknown>({ ...numbers, at: place }).filter(([, value]) => value !== undefined);
  return parts.flat().join(' ') || 'zoom 1';
}
