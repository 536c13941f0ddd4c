import type { Form } from '../common/parts';

/** What a C4 macro makes, and the names of its arguments in their order. */
export type Macro = { parameters: string[] } & (
  | { makes: 'element'; kind: string; form: Form; fill: string }
  | { makes: 'boundary'; kind?: string }
  | { makes: 'relation' | 'element-style' | 'relation-style' | 'nothing' }
);

const EXTRAS = 'sprite tags link';
const RELATION = `from to label techn descr ${EXTRAS}`;

/** As in the C4 model's own notation, the blue pales from level to level, and what is external is grey. */
const LEVELS = [
  { word: 'Person', kind: 'Person', type: 'person', fill: '#08427b', outside: '#686868' },
  { word: 'System', kind: 'Software System', type: 'service', fill: '#0f5aa6', outside: '#b9bdc4' },
  { word: 'Container', kind: 'Container', type: 'module', fill: '#3478bd', outside: '#c9ccd2' },
  { word: 'Component', kind: 'Component', type: 'component', fill: '#85bbf0', outside: '#dcdee2' },
] as const;

function* elements(): Generator<[string, Macro]> {
  for (const { word, kind, type, fill, outside } of LEVELS) {
    const hasTechnology = word === 'Container' || word === 'Component';
    const parameters = `alias label ${hasTechnology ? 'techn ' : ''}descr ${EXTRAS}`.split(' ');
    const forms: Record<string, Form> =
      word === 'Person'
        ? { '': { type, geometry: 'sphere', shape: 'person' } }
        : {
            '': { type, shape: 'rounded' },
            Db: { type: 'store', shape: 'cylinder' },
            Queue: { type: 'datapath', shape: 'horizontal-cylinder' },
          };
    for (const [suffix, form] of Object.entries(forms)) {
      yield [word + suffix, { makes: 'element', parameters, kind, form, fill }];
      yield [
        `${word}${suffix}_Ext`,
        { makes: 'element', parameters, kind: `External ${kind}`, form, fill: outside },
      ];
    }
  }
}

const macros = (names: string, parameters: string, rest: object): [string, Macro][] =>
  names.split(' ').map((name) => [name, { parameters: parameters.split(' '), ...rest } as Macro]);

export const MACROS: ReadonlyMap<string, Macro> = new Map([
  ...elements(),
  ...macros('Boundary', 'alias label type tags link', { makes: 'boundary' }),
  ...['Enterprise', 'System', 'Container'].flatMap((kind) =>
    macros(`${kind}_Boundary`, 'alias label tags link', { makes: 'boundary', kind }),
  ),
  ...macros('Deployment_Node Node Node_L Node_R', `alias label type descr ${EXTRAS}`, {
    makes: 'boundary',
    kind: 'Deployment Node',
  }),
  ...macros('Rel BiRel Rel_Back Rel_U Rel_Up Rel_D Rel_Down Rel_L Rel_Left Rel_R Rel_Right', RELATION, {
    makes: 'relation',
  }),
  ...macros('RelIndex', `index ${RELATION}`, { makes: 'relation' }),
  ...macros('UpdateElementStyle', 'alias bgColor fontColor borderColor', { makes: 'element-style' }),
  ...macros('UpdateRelStyle', 'from to textColor lineColor', { makes: 'relation-style' }),
  ...macros('UpdateLayoutConfig', 'c4ShapeInRow c4BoundaryInRow', { makes: 'nothing' }),
]);
