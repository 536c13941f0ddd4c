import type { ModelPart } from './document';
import { NAMESPACES } from './names';
import type { Report } from './problems';
import { COLOR, LARGEST_INDEX } from './values';
import type { Cursor, Tag, XmlHandler } from './xml';

/** Stand in while it is unknown which ids are free: for the id 0, which 0.93 allowed, and for its colours. */
const [ZERO_ID, COLORS_ID] = [LARGEST_INDEX, LARGEST_INDEX - 1];
const DROPPED_ELEMENT = /^(color|material|texture|texturevertices)$/;
const DROPPED_ATTRIBUTE = /^(colorid|materialid|cv[123])$/;
const WHICH_ARE_DROPPED = new Map([
  ['color', ' that are not #RRGGBB'],
  ['entry', " that have no name, or are not the model's own,"],
]);

const renamed = (tag: Tag): Tag => ({
  ...tag,
  uri: NAMESPACES.core,
  local: tag.local === 'entry' ? 'metadata' : tag.local,
});

/**
 * Hands the elements of a model part on to a reader, turning those of 3MF 0.93 into today's. Its colours
 * become one colour group, and each `<entry>`, alone or in a list, a `<metadata>`. Any other part passes as it is.
 */
export class Upgrade093 implements XmlHandler {
  private readonly reader: Required<XmlHandler>;
  private readonly report: Report;
  private isOld?: boolean;
  /** How deep inside a dropped element. */
  private dropping = 0;
  /** For each open element that is not dropped, whether the reader has it. */
  private readonly handedOn: boolean[] = [];
  private readonly colors: string[] = [];
  private readonly placeOfColor = new Map<string, number>();
  private readonly lost = new Set<string>();

  constructor(reader: Required<XmlHandler>, report: Report) {
    this.reader = reader;
    this.report = report;
  }

  open(tag: Tag, line: number): void {
    if (this.isOld === undefined && (this.isOld = tag.uri === NAMESPACES.version093))
      this.report('old-version', 'The model is 3MF 0.93, and is read as if it were 1.0', line);
    if (!this.isOld || (this.dropping === 0 && tag.uri !== NAMESPACES.version093))
      return this.reader.open(tag, line);
    if (this.dropping === 0 && !this.isDropped(tag)) {
      const isList = tag.local === 'metadata' && !tag.attributes.name;
      this.handedOn.push(!isList);
      return isList ? undefined : this.reader.open(this.upgraded(tag), line);
    }
    if (this.dropping++ > 0) return;
    const color = tag.local === 'color' && COLOR.parse(tag.attributes.value?.value ?? '');
    if (color) this.placeOfColor.set(tag.attributes.id?.value.trim(), this.colors.push(color) - 1);
    else if (this.lost.size < this.lost.add(tag.local).size) {
      const which = WHICH_ARE_DROPPED.get(tag.local) ?? '';
      this.report('old-version', `The <${tag.local}> elements of 3MF 0.93${which} are left out`, line);
    }
  }

  close(tag: Tag): void {
    if (this.dropping > 0) this.dropping--;
    else if (!this.isOld || tag.uri !== NAMESPACES.version093) this.reader.close(tag);
    else if (this.handedOn.pop()) this.reader.close(renamed(tag));
  }

  text(text: string, line: number): void {
    if (this.dropping === 0) this.reader.text(text, line);
  }

  shortcut(cursor: Cursor): void {
    if (this.dropping === 0) this.reader.shortcut(cursor);
  }

  /** Puts free ids in the place of the stand-ins. */
  finish({ resources, build }: ModelPart): void {
    if (!this.isOld) return;
    const highest = resources.reduce((most, { id = 0 }) => (id < COLORS_ID ? Math.max(most, id) : most), 0);
    const settle = (id: number): number =>
      id === ZERO_ID ? highest + 1 : id === COLORS_ID ? highest + 2 : id;
    const objects = resources.filter((resource) => resource.kind === 'object');
    for (const object of objects) {
      object.id = settle(object.id);
      if (object.propertyId) object.propertyId = settle(object.propertyId);
      const properties = object.mesh?.properties;
      if (!properties) continue;
      for (let at = 0; at < properties.length; at += 4) properties[at] = settle(properties[at]);
    }
    for (const use of [...build, ...objects.flatMap(({ components = [] }) => components)])
      use.objectId = settle(use.objectId);
    if (this.colors.length > 0)
      resources.unshift({ kind: 'colorGroup', id: settle(COLORS_ID), entries: this.colors });
  }

  /** Only the model itself can take an entry as its metadata. */
  private isDropped({ local, attributes }: Tag): boolean {
    if (local !== 'entry') return DROPPED_ELEMENT.test(local);
    return !attributes.name || this.handedOn.lastIndexOf(true) > 0;
  }

  private upgraded(tag: Tag): Tag {
    const attributes = Object.fromEntries(
      Object.entries(tag.attributes).filter(([name]) => !DROPPED_ATTRIBUTE.test(name)),
    );
    const set = (name: string, value: string | number): void => {
      attributes[name] = { name, prefix: '', local: name, uri: '', value: String(value) };
    };
    for (const name of ['id', 'objectid']) if (attributes[name]?.value.trim() === '0') set(name, ZERO_ID);
    if (attributes.transform) set('transform', attributes.transform.value.replaceAll(',', ' '));
    // One colour, or one for each corner.
    const places = tag.attributes.colorid?.value.split(',').map((id) => this.placeOfColor.get(id.trim()));
    if (places?.every((place) => place !== undefined) && /^(object|triangle)$/.test(tag.local)) {
      set('pid', COLORS_ID);
      const names = tag.local === 'object' ? ['pindex'] : ['p1', 'p2', 'p3'];
      places.slice(0, names.length).forEach((place, corner) => set(names[corner], place));
    }
    const ns = Object.fromEntries(
      Object.entries(tag.ns).map(([prefix, uri]) => [
        prefix,
        uri === NAMESPACES.version093 ? NAMESPACES.core : uri,
      ]),
    );
    return { ...renamed(tag), attributes, ns };
  }
}
