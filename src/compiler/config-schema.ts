import { SOURCES } from '../../grammar/sources';
import { ConnectionType, NodeType } from '../../grammar/vocabulary';
import { ALGORITHMS } from '../../layouts/types';
import { ASPECT_EXPECTED, ASPECT_PATTERN, ASPECT_RANGE } from '../model/aspect';
import { DETAIL_EXPECTED, DETAIL_SCHEMA } from '../model/detail';
import { LOOK_CHOICES } from '../model/look';
import { THEMES } from '../model/palette';

export interface ConfigSchema {
  [keyword: string]: unknown;
  /** What a value must be, in the words that an error uses. */
  $comment?: string;
  properties?: Record<string, ConfigSchema>;
}

const NO_EFFECT = 'Accepted from 3d-ast-generator; has no effect.';

const section = (properties: Record<string, ConfigSchema>): ConfigSchema => ({
  type: 'object',
  $comment: 'an object',
  properties,
});
const flag = (description: string): ConfigSchema => ({
  type: 'boolean',
  $comment: 'true or false',
  description,
});
const whole = (minimum: number, description: string): ConfigSchema => ({
  type: 'integer',
  minimum,
  $comment: `a whole number from ${minimum} up`,
  description,
});
const fraction: ConfigSchema = { type: 'number', minimum: 0, maximum: 1, $comment: 'a number from 0 to 1' };
const color: ConfigSchema = { type: 'string', $comment: 'a CSS colour' };
export const COLOR_KEYS = [
  ...Object.values(NodeType),
  ...Object.values(ConnectionType),
  'background',
  'text',
];

export const configSchema: ConfigSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'merfolk-3d configuration',
  ...section({
    $schema: { type: 'string' },
    layout: section({
      algorithm: { enum: [...ALGORITHMS, 'none'] },
      nodeSpacing: {
        type: 'number',
        exclusiveMinimum: 0,
        maximum: 100_000,
        $comment: 'a number above 0, up to 100000',
        description: 'Centre to centre for nodes of size 1; bigger nodes keep the same gap.',
      },
      layers: whole(0, 'The most levels of a hierarchy; 0 is as many as it needs.'),
      nesting: flag('Whether connections put nodes inside others.'),
      seed: whole(0, 'Another seed gives another arrangement where a layout uses chance.'),
      aspect: {
        anyOf: [ASPECT_RANGE, { type: 'string', pattern: ASPECT_PATTERN.source }],
        $comment: ASPECT_EXPECTED,
        description: 'The shape of the frame that a layout fits and that a picture has, such as "16:9".',
      },
    }),
    visual: section({
      theme: { enum: THEMES, description: 'With auto, an SVG follows its reader, as a page does anyway.' },
      ownThemes: flag("Whether a Mermaid diagram's config may choose its theme. Giving theme turns it off."),
      look: {
        enum: LOOK_CHOICES,
        description: 'auto is isometric for Merfolk and architecture diagrams, and flat for the rest.',
      },
      nodes: { enum: ['auto', 'blocks', 'solids'] },
      detail: {
        ...DETAIL_SCHEMA,
        $comment: DETAIL_EXPECTED,
        description: 'How many levels of containers are open at first. Without it, as many as can be read.',
      },
      colors: section(Object.fromEntries(COLOR_KEYS.map((key) => [key, color]))),
      material: section({ metalness: fraction, roughness: fraction, opacity: fraction }),
    }),
    parser: section({
      strict: flag('Whether a warning counts as an error.'),
      mermaid: {
        enum: [true, false, 'all'],
        $comment: 'true or false, or "all"',
        description:
          'Which Mermaid fences in markdown are compiled too: true is flowcharts, "all" every kind.',
      },
      sources: {
        anyOf: [{ const: 'all' }, { type: 'array', items: { enum: SOURCES } }],
        $comment: `"all", or a list of any of ${SOURCES.join(', ')}`,
        description: "Which of other tools' files a folder gives, and whether dot fences are compiled.",
      },
      allowCustomTypes: flag(NO_EFFECT),
      defaultGeometry: { type: 'string', description: NO_EFFECT },
    }),
    limits: section({
      sourceSize: whole(1, 'The most characters of source.'),
      nodes: whole(1, 'The most nodes in a diagram.'),
      connections: whole(1, 'The most connections in a diagram.'),
      nestingDepth: whole(1, 'The most containers around a node.'),
      nameLength: whole(1, 'The most characters in an id, a name or a label.'),
    }),
    output: { type: 'object', $comment: 'an object', description: NO_EFFECT },
  }),
};
