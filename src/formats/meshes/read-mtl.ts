import { messageOf } from '../../model/message-of';
import { WHITE, type Rgb } from '../../scene/rgb';
import { numberIn, wordsByLine } from './lines';
import { pathBeside } from './reading';
import { decodeTexture, type Sampler } from './texture';
import type { Reading } from './types';

export interface ObjMaterial {
  color?: Rgb;
  texture?: Sampler;
}

/** The file name of a `map_Kd` statement follows its options, and may hold spaces. */
function imageName(words: string[]): string {
  let at = 1;
  while (at < words.length - 1 && /^(-.*|[\d.]+|on|off)$/.test(words[at])) at++;
  return words.slice(at).join(' ');
}

/** Adds the materials of the library at `path`. A texture that cannot be read is left out with a warning. */
export function* readMtl(
  path: string,
  materials: Map<string, ObjMaterial>,
  warnings: string[],
): Reading<void> {
  const textures = new Map<string, Sampler | undefined>();
  let material: ObjMaterial = {};
  for (const [words, line] of wordsByLine(yield path)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'newmtl') {
      materials.set(words.slice(1).join(' '), (material = {}));
    } else if (keyword === 'kd' && !/^(spectral|xyz)$/.test(words[1])) {
      material.color = WHITE.map((_, channel) => numberIn(words[1 + channel] ?? words[1], line));
    } else if (keyword === 'map_kd') {
      const image = pathBeside(path, imageName(words));
      try {
        if (!textures.has(image)) textures.set(image, undefined).set(image, decodeTexture(yield image));
      } catch (error) {
        warnings.push(`The texture ${image} is left out: ${messageOf(error)}`);
      }
      material.texture = textures.get(image);
    }
  }
}
