import { toLinear, WHITE } from '../../geometry/rgb';
import type { MapName } from '../../geometry/surface';
import { messageOf } from '../../model/message-of';
import { numberIn, wordsByLine } from '../lines';
import type { Paint } from '../paint';
import { loadStrayImage } from '../reading';
import { pathBeside } from '../../text/paths';
import { MATT } from '../surfaces';
import { readTexture, type Texture } from '../texture';
import type { Reading } from '../types';

/** Other maps, such as `map_Bump`, are not read. */
const MAPS = new Map<string, MapName>([
  ['map_kd', 'color'],
  ['map_ke', 'emissive'],
  ['norm', 'normal'],
]);
/** The options that take one word. The others take up to three numbers. */
const WORD_OPTION = /^-(blendu|blendv|cc|clamp|imfchan|type)$/;

/** The file name of a map follows its options, and may hold spaces. */
function parseMap(words: string[]): { name: string; options: Map<string, string[]> } {
  const options = new Map<string, string[]>();
  let at = 1;
  while (at < words.length - 1 && words[at].startsWith('-')) {
    const option = words[at++].toLowerCase();
    const values: string[] = [];
    const takes = (word: string): boolean =>
      WORD_OPTION.test(option) ? values.length === 0 : values.length < 3 && Number.isFinite(Number(word));
    while (at < words.length - 1 && takes(words[at])) values.push(words[at++]);
    options.set(option, values);
  }
  return { name: words.slice(at).join(' '), options };
}

function addMap(
  paint: Paint,
  name: MapName,
  { image, sample }: Texture,
  options: Map<string, string[]>,
): void {
  const wrap = options.get('-clamp')?.[0] === 'on' ? 'clamp' : 'wrap';
  paint.finish.maps[name] = { image, uvSet: 0, wrapU: wrap, wrapV: wrap };
  if (name === 'emissive') paint.finish.emissive ??= WHITE;
  // All maps share one set of coordinates, and the colour map has the say.
  if (name !== 'color' && paint.sample) return;
  const pair = (option: string, usual: number): number[] =>
    [0, 1].map((axis) => Number(options.get(option)?.[axis] ?? usual));
  Object.assign(paint, { scale: pair('-s', 1), offset: pair('-o', 0) }, name === 'color' && { sample });
}

/** Statements of the finish are advice, so one that makes no sense is passed over. */
function setFinish({ finish }: Paint, keyword: string, words: string[]): void {
  const values = words.slice(1).map((word) => Math.min(1, Math.max(0, Number(word))));
  if (values.length === 0 || values.some(Number.isNaN)) return;
  if (keyword === 'pr') finish.roughness = values[0];
  else if (keyword === 'pm') finish.metalness = values[0];
  else if (keyword === 'ke' && values.some(Boolean))
    finish.emissive = toLinear(WHITE.map((_, channel) => values[channel] ?? values[0]));
  // Some exporters write 0 where they mean opaque.
  else if (keyword === 'd' && values[0] > 0 && values[0] < 1)
    Object.assign(finish, { alphaMode: 'BLEND', opacity: values[0] });
}

/** Adds the materials of the library at `path`. A texture that cannot be read is left out with a warning. */
export function* readMtl(path: string, materials: Map<string, Paint>, warnings: string[]): Reading<void> {
  const textures = new Map<string, Texture | undefined>();
  let paint: Paint = { finish: { ...MATT, maps: {} } };
  for (const [words, line] of wordsByLine(yield path)) {
    const keyword = words[0].toLowerCase();
    const map = MAPS.get(keyword);
    if (keyword === 'newmtl') {
      const name = words.slice(1).join(' ');
      materials.set(name, (paint = { finish: { name, ...MATT, maps: {} } }));
    } else if (keyword === 'kd' && !/^(spectral|xyz)$/.test(words[1])) {
      paint.color = WHITE.map((_, channel) => numberIn(words[1 + channel] ?? words[1], line));
    } else if (map) {
      const { name, options } = parseMap(words);
      try {
        if (!textures.has(name))
          textures.set(name, undefined).set(name, yield* readTexture(yield* loadStrayImage(path, name)));
      } catch (error) {
        warnings.push(`The texture ${pathBeside(path, name)} is left out: ${messageOf(error)}`);
      }
      const texture = textures.get(name);
      if (texture) addMap(paint, map, texture, options);
    } else if (keyword === 'map_d') {
      // Modellers name the colour map again here, to say that its alpha counts.
      paint.finish.alphaMode = 'BLEND';
      paint.finish.opacity ??= 1;
    } else setFinish(paint, keyword, words);
  }
}
