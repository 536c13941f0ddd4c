import type { NodeDeclaration, Property, Word } from '../ast';
import { clickProperties } from '../common/click';
import type { Looks } from '../common/looks';
import { blockOf, solidOf } from '../common/shapes';
import { flowchartLabel } from '../common/text';
import { objectOfIcon } from '../objects';
import { readFields } from '../common/yaml-fields';
import type { Span } from '../diagnostic';
import { isStyled, plain, type Label } from '../labels/label';
import { HTML, MARKDOWN, readLabel } from '../labels/read';
import type { LimitMeter } from '../limits';
import type { FlowDirection } from '../vocabulary';
import type { CommandLine, Mention } from './syntax';

interface Vertex {
  name?: Label;
  shape?: string;
  icon?: string;
  /** `icon`, which is an icon's name or an image's path, and an image's size. */
  picture?: Property[];
  /** A subgraph's title, which wins over any label that its id was given as a node's. */
  title?: Label;
  direction?: FlowDirection;
  /** Where it got its label, or else where it first stands. */
  span: Span;
}

/** With every field, so that all have one form. */
const newVertex = (span: Span): Vertex => ({
  name: undefined,
  shape: undefined,
  icon: undefined,
  picture: undefined,
  title: undefined,
  direction: undefined,
  span,
});

const SIZES = Object.entries({ w: 'iconWidth', h: 'iconHeight' });

function pictureOf(fields: ReadonlyMap<string, string>, span: Span): Property[] | undefined {
  const image = fields.get('img');
  const value = image || fields.get('icon');
  if (!value) return undefined;
  const sizes = SIZES.map(([field, key]) => ({ key, value: parseFloat(fields.get(field) ?? ''), span }));
  const known = sizes.filter((size) => image && size.value > 0 && size.value < Infinity);
  return [{ key: 'icon', value, span }, ...known];
}

/** The nodes and subgraphs. Any mention makes one, and a later label or shape replaces an earlier one. */
export class Nodes {
  private readonly vertices = new Map<string, Vertex>();
  private readonly clicks = new Map<string, Property[]>();
  private readonly meter: LimitMeter;

  constructor(meter: LimitMeter) {
    this.meter = meter;
  }

  has(id: string): boolean {
    return this.vertices.has(id);
  }

  mention({ id, shaped, data, span }: Omit<Mention, 'classes'>): void {
    const vertex = this.vertex(id, span);
    if (shaped) {
      vertex.name = flowchartLabel(shaped.text);
      vertex.shape = shaped.shape;
      vertex.span = span;
    }
    if (data === undefined) return;
    const fields = readFields(data);
    const label = fields.get('label');
    vertex.shape = fields.get('shape')?.toLowerCase() ?? vertex.shape;
    vertex.icon = fields.get('icon') ?? vertex.icon;
    vertex.picture = pictureOf(fields, span) ?? vertex.picture;
    const markup = /^(?:text|string)$/.test(fields.get('labelType') ?? '') ? HTML : MARKDOWN;
    if (label) Object.assign(vertex, { name: readLabel(label, markup), span });
  }

  addSubgraph(id: string, title: Label, span: Span, direction?: FlowDirection): void {
    const vertex = this.vertex(id, span);
    vertex.direction = direction ?? vertex.direction;
    // Opening it again by its id alone keeps the title.
    if (vertex.title === undefined || title !== id) Object.assign(vertex, { title, span });
  }

  /** Makes two of an id that is both a node's and a subgraph's, and returns the subgraph's new id. */
  separate(id: string, span: Span): string {
    let newId = `${id}_subgraph`;
    while (this.has(newId)) newId += '_';
    const node = this.vertex(id, span);
    this.vertex(newId, span).title = node.title;
    node.title = undefined;
    return newId;
  }

  click({ names, rest }: CommandLine): void {
    const properties = clickProperties(rest);
    for (const id of names) {
      const kept = this.clicks.get(id)?.filter((old) => !properties.some(({ key }) => key === old.key));
      this.clicks.set(id, properties.concat(kept ?? []));
    }
  }

  *declarations(looks: Looks, containers: ReadonlyMap<string, Word>): Generator<NodeDeclaration> {
    for (const [id, { name = id, shape, icon, picture, title, direction, span }] of this.vertices) {
      const isSubgraph = title !== undefined;
      const { paint, properties } = looks.of(id, isSubgraph ? [] : ['default', 'node']);
      properties.push(...(this.clicks.get(id) ?? []), ...(picture ?? []));
      if (shape && shape !== 'rect' && !isSubgraph) properties.push({ key: 'shape', value: shape, span });
      const { type, geometry } = isSubgraph
        ? ({ type: 'boundary', geometry: 'cube' } as const)
        : solidOf(shape);
      const container = containers.get(id);
      const object = objectOfIcon(icon);
      const label = title ?? name;
      const node: NodeDeclaration = {
        kind: 'node',
        id,
        name: plain(label),
        type,
        geometry,
        shape: blockOf(isSubgraph ? undefined : shape),
        direction,
        paint,
        properties,
        container,
        span,
      };
      if (object) node.object = object;
      if (isStyled(label)) node.runs = { name: label.runs };
      yield node;
    }
  }

  private vertex(id: string, span: Span): Vertex {
    let vertex = this.vertices.get(id);
    if (!vertex) this.vertices.set(id, (vertex = newVertex(span)));
    this.meter.check('nodes', this.vertices.size, span);
    return vertex;
  }
}
