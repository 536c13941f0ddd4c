import { strToU8, zipSync } from 'fflate';
import { groupBy } from '../../model/group-by';
import type { Bytes } from '../bytes';
import { checkShape } from './check-shape';
import { slicePaths, type Attachment, type Document3mf, type ModelPart, type Relationship } from './document';
import { formatAttributes, XML_DECLARATION } from './markup';
import {
  CONTENT_TYPES,
  CONTENT_TYPES_PATH,
  extensionOf,
  NAMESPACES,
  PACKAGE,
  partKey,
  RELATIONSHIP_TYPES,
  relationshipsPath,
  resolvePart,
  ROOT_MODEL_PATH,
} from './names';
import { writeModel } from './write-model';

type PlacedModel = ModelPart & { path: string };

const listXml = (root: string, xmlns: string, children: string[]): Uint8Array =>
  strToU8(`${XML_DECLARATION}<${root} xmlns="${xmlns}">\n${children.join('\n')}\n</${root}>\n`);

function impliedRelationships(root: PlacedModel, others: PlacedModel[]): Relationship[] {
  const toImages = ({ path: source, resources }: PlacedModel): Relationship[] =>
    resources.flatMap((resource) => {
      const [type, image] =
        resource.kind === 'texture'
          ? [RELATIONSHIP_TYPES.texture, resource.path]
          : [RELATIONSHIP_TYPES.thumbnail, resource.kind === 'object' && resource.thumbnail];
      return image ? [{ source, type, target: resolvePart(source, image) }] : [];
    });
  const toSlices = ({ path: source, resources }: PlacedModel): Relationship[] =>
    slicePaths(resources).map((path) => ({
      source,
      type: RELATIONSHIP_TYPES.model,
      target: resolvePart(source, path),
    }));
  return [
    { source: PACKAGE, type: RELATIONSHIP_TYPES.model, target: root.path },
    ...others.map(({ path }) => ({ source: root.path, type: RELATIONSHIP_TYPES.model, target: path })),
    ...others.flatMap(toSlices),
    ...[root, ...others].flatMap(toImages),
  ];
}

function relationshipParts(relationships: Relationship[]): Attachment[] {
  const bySource = groupBy(relationships, ({ source }) => partKey(source));
  return Array.from(bySource.values(), (all) => {
    const distinct = new Map(all.map((each) => [`${each.type} ${partKey(each.target)}`, each]));
    const listed = [...distinct.values()];
    const taken = new Set(listed.map(({ id }) => id));
    let serial = 0;
    const freshId = (): string => {
      while (taken.has(`rel${serial}`)) serial++;
      return `rel${serial++}`;
    };
    const elements = listed.map(({ id = freshId(), type, target, external }) => {
      const TargetMode = external ? 'External' : undefined;
      return `<Relationship${formatAttributes({ Id: id, Type: type, Target: target, TargetMode })}/>`;
    });
    const data = listXml('Relationships', NAMESPACES.relationships, elements);
    return { path: relationshipsPath(listed[0].source), contentType: CONTENT_TYPES.relationships, data };
  });
}

/** The first part with an extension sets its default, and parts that differ override it. */
function contentTypesXml(parts: Attachment[]): Uint8Array {
  const defaults = new Map<string, string>();
  const overrides: string[] = [];
  for (const { path, contentType } of parts) {
    const extension = extensionOf(path);
    if (extension && !defaults.has(extension)) defaults.set(extension, contentType);
    if (defaults.get(extension) === contentType) continue;
    overrides.push(`<Override${formatAttributes({ PartName: path, ContentType: contentType })}/>`);
  }
  const general = Array.from(
    defaults,
    ([Extension, ContentType]) => `<Default${formatAttributes({ Extension, ContentType })}/>`,
  );
  return listXml('Types', NAMESPACES.contentTypes, [...general, ...overrides]);
}

/**
 * The same document always gives the same bytes. A field of the wrong type throws a TypeError;
 * to hold the result to the rules of 3MF, pass it to `validate3mf`.
 * Coordinates are 32-bit floats. A line break in an attribute, such as an object's name, reads back as a space.
 */
export function write3mf(document: Document3mf): Bytes {
  checkShape(document);
  const { models = [], attachments = [], relationships = [] } = document;
  const root = { ...document, path: document.path ?? ROOT_MODEL_PATH };
  const parts = [
    ...relationshipParts([...impliedRelationships(root, models), ...relationships]),
    ...[root, ...models].map((model) => ({
      path: model.path,
      contentType: CONTENT_TYPES.model,
      data: writeModel(model),
    })),
    ...attachments,
  ];
  const entries = [{ path: CONTENT_TYPES_PATH, data: contentTypesXml(parts) }, ...parts];
  const seen = new Set<string>();
  for (const { path } of entries) {
    if (seen.has(partKey(path))) throw new TypeError(`Two parts of the document have the path ${path}`);
    seen.add(partKey(path));
  }
  // ZIP stores local time, so a local date gives the same bytes in every time zone.
  const mtime = new Date(2000, 0, 1);
  return zipSync(Object.fromEntries(entries.map(({ path, data }) => [path.slice(1), data])), {
    level: 4,
    mtime,
  });
}
