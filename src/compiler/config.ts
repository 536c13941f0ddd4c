import type { Limits } from '../../grammar/limits';
import type { SourceName } from '../../grammar/sources';
import type { Algorithm } from '../../layouts/types';
import { validate } from '../generated/config-validator';
import { ASPECT_EXPECTED, parseAspect, type Aspect } from '../model/aspect';
import { isColor } from '../model/color';
import type { DetailLevel } from '../model/detail';
import type { LookChoice } from '../model/look';
import { CONNECTION_COLORS, DEFAULT_MATERIAL, NODE_COLORS, type ThemeName } from '../model/palette';
import { copyData, isRecord, setOwn } from '../model/plain-data';
import { describeSchemaError, pathOf, showValue } from '../model/schema-error';
import { COLOR_KEYS, configSchema, type ConfigSchema } from './config-schema';

export const DEFAULT_CONFIG_FILE = 'merfolk.config.json';

export interface Config {
  layout: {
    /** `none` is for callers who place the nodes themselves. */
    algorithm: Algorithm | 'none';
    /** Centre to centre for nodes of size 1; bigger nodes keep the same gap. */
    nodeSpacing: number;
    /** The most levels of a hierarchy; 0 is as many as it needs. */
    layers: number;
    /** Whether connections put nodes inside others. */
    nesting: boolean;
    seed: number;
    /** The shape of the frame that a layout fits and that a picture has, such as `'16:9'`. Without it, a page's column. */
    aspect?: Aspect;
  };
  visual: {
    /** `custom` is light or dark to suit `colors.background`. With `auto`, an SVG follows its reader. */
    theme: ThemeName;
    /** Whether a Mermaid diagram's config may choose its theme. Giving `theme` alone turns it off. */
    ownThemes: boolean;
    /** `auto` is isometric for Merfolk and architecture diagrams, and flat for the rest. */
    look: LookChoice;
    /** `auto` draws Mermaid's nodes as blocks, and Merfolk's as solids. */
    nodes: 'auto' | 'blocks' | 'solids';
    /** How many levels of containers are open at first. Without it, as many as can be read. */
    detail?: DetailLevel;
    /** By node type or connection type, and `background` and `text`. */
    colors: Record<string, string>;
    material: { metalness: number; roughness: number; opacity: number };
  };
  parser: {
    /** Whether `generate` throws on any diagnostic. */
    strict: boolean;
    /** Which Mermaid fences in markdown are compiled too: `true` is flowcharts, `all` every kind that is a graph. */
    mermaid: boolean | 'all';
    /** Which of other tools' files a folder gives, and whether `dot` fences are compiled. Without it, none. */
    sources?: SourceName[] | 'all';
    /** Has no effect. */
    allowCustomTypes: boolean;
    /** Has no effect. */
    defaultGeometry: string;
  };
  limits: Limits;
  /** Has no effect. */
  output: Record<string, unknown>;
}

type DeepPartial<Value> = Value extends unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: DeepPartial<Value[Key]> }
    : Value;

export type PartialConfig = DeepPartial<Config>;

function frozen<Value extends object>(value: Value): Value {
  for (const inner of Object.values(value)) if (isRecord(inner)) frozen(inner);
  return Object.freeze(value);
}

export const DEFAULT_CONFIG: Config = frozen<Config>({
  layout: { algorithm: 'hierarchical', nodeSpacing: 3, layers: 0, nesting: true, seed: 1 },
  visual: {
    theme: 'dark',
    ownThemes: true,
    look: 'auto',
    nodes: 'auto',
    colors: { ...NODE_COLORS, ...CONNECTION_COLORS },
    material: { ...DEFAULT_MATERIAL },
  },
  parser: { strict: false, mermaid: false, allowCustomTypes: true, defaultGeometry: 'cube' },
  limits: {
    sourceSize: 32 * 2 ** 20,
    nodes: 250_000,
    connections: 1_000_000,
    nestingDepth: 64,
    nameLength: 10_000,
  },
  output: { debug: false, optimize: true, includeMetadata: true },
});

/** A copy of `base` with `changes` on top. Objects merge, and undefined changes nothing. */
function mergeDeep(base: unknown, changes: unknown): unknown {
  if (changes === undefined) return copyData(base);
  if (!isRecord(base) || !isRecord(changes)) return changes;
  const merged = copyData(base);
  for (const [key, value] of Object.entries(changes)) {
    if (value !== undefined)
      setOwn(merged, key, mergeDeep(Object.hasOwn(base, key) ? base[key] : undefined, value));
  }
  return merged;
}

/** Merges over `base`, and throws an error that names the key of a wrong value. Unknown keys are kept. */
export function resolveConfig(changes?: PartialConfig | null, base: Config = DEFAULT_CONFIG): Config {
  const merged = mergeDeep(base, changes ?? undefined);
  if (!validate(merged)) {
    const [error] = validate.errors;
    const schema = pathOf(error).reduce<ConfigSchema | undefined>(
      (at, key) => at?.properties?.[key],
      configSchema,
    );
    throw new Error(`Invalid config: ${describeSchemaError(error, merged, schema?.$comment)}`);
  }
  const config = merged as Config;
  const { aspect } = config.layout;
  if (aspect !== undefined && !parseAspect(aspect))
    throw new Error(`Invalid config: layout.aspect must be ${ASPECT_EXPECTED}, not ${showValue(aspect)}`);
  // A resolved config always has a theme, so the choice of one is recorded apart.
  if (changes?.visual?.theme !== undefined) config.visual.ownThemes = changes.visual.ownThemes ?? false;
  for (const key of COLOR_KEYS) {
    const value: unknown = config.visual.colors[key];
    if (value !== base.visual.colors[key] && !isColor(value)) {
      throw new Error(`Invalid config: visual.colors.${key} must be a CSS colour, not ${showValue(value)}`);
    }
  }
  return config;
}
