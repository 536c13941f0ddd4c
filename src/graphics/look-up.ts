// From an icon's name to its picture.
import type { IconifyJSON } from '@iconify/types';
import { pathBeside } from '../text/paths';
import { findInFont, findWord, standIn, type NamedGraphic } from './built-in';
import { readIconName } from './icon-name';
import {
  cannotShow,
  failure,
  installLine,
  leftOut,
  nearestIcons,
  notLoaded,
  standsIn,
  type Remark,
} from './icon-notes';
import type { ReadImage } from './images/read-image';
import { library } from './library';
import { fontNames, wordNames } from './name-lists';

/** The `icons.json` of an Iconify pack. */
export interface IconPack {
  icons: Record<string, { body: string }>;
  aliases?: Record<string, { parent: string }>;
}

/** What a host can get at once. Both may throw, with the reason. */
export interface IconSources {
  load?: (path: string) => Uint8Array;
  packs?: (prefix: string) => IconPack | undefined;
}

/** With a name and no graphic, its room is kept until that is loaded. */
export interface Outcome extends Partial<NamedGraphic> {
  remark?: Remark;
}

const outcomeOf = (written: string, name: string, { graphic, dropped }: ReadImage): Outcome => ({
  name,
  graphic,
  remark: dropped.length > 0 ? leftOut(written, dropped) : undefined,
});

const unknown = (written: string, hint: Remark['hint']): Outcome => ({
  remark: cannotShow(written, 'There is none of that name', hint),
});

function fromPack(written: string, prefix: string, word: string, { packs }: IconSources): Outcome {
  const pack = packs?.(prefix);
  const read = pack && library('images').readPackIcon(pack as IconifyJSON, word);
  if (read) return outcomeOf(written, written, read);
  const builtIn = standIn(prefix, word);
  // A logo is the same in any pack, but each pack draws its symbols in its own way.
  const isOther = !pack && prefix !== 'lucide' && builtIn?.name.startsWith('lucide:');
  if (builtIn) return isOther ? { ...builtIn, remark: standsIn(written, prefix) } : builtIn;
  if (!packs) return { name: written, remark: notLoaded(written, prefix) };
  if (!pack)
    return { remark: cannotShow(written, 'Its pack is not installed', `Run ${installLine(prefix)}`) };
  return unknown(written, () =>
    nearestIcons(word, Object.keys({ ...pack.icons, ...pack.aliases }), `${prefix}:`),
  );
}

/** FNV-1a, twice, so that two images of one diagram will not share a name. */
function digest(text: string): string {
  const halves = [0x811c9dc5, 0x9e3779b9].map((hash) => {
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    return (hash >>> 0).toString(36);
  });
  return halves.join('');
}

function find(written: string, sources: IconSources): Outcome {
  const name = readIconName(written);
  switch (name.form) {
    case 'word':
      return (
        findWord(written) ??
        unknown(written, () => nearestIcons(written, wordNames()) ?? 'docs/icons.md lists the built-in ones')
      );
    case 'font':
      return (
        findInFont(name.prefix, name.word) ??
        unknown(written, () => nearestIcons(name.word, fontNames(), written.slice(0, -name.word.length)))
      );
    case 'pack':
      return fromPack(written, name.prefix, name.word, sources);
    case 'file': {
      const path = pathBeside('', written);
      if (!sources.load) return { name: path, remark: notLoaded(written) };
      return outcomeOf(written, path, library('images').readImage(sources.load(path)));
    }
    case 'data':
      return outcomeOf(written, `image-${digest(written)}`, library('images').readDataAddress(written));
    case 'address': {
      const hint = 'Save it beside the diagram, and give its path from there';
      return { remark: cannotShow(written, 'Only relative paths are read, and nothing is fetched', hint) };
    }
  }
}

/** Never throws: what goes wrong is the outcome's remark. */
export function lookUp(written: string, sources: IconSources = {}): Outcome {
  try {
    return find(written, sources);
  } catch (error) {
    return { remark: failure(written, error) };
  }
}
