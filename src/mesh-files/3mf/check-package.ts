import { quote } from '../../../grammar/diagnostic';
import { imageHeader } from '../../model/image-header';
import type { Attachment } from './document';
import { IMAGE_TYPES } from './materials';
import {
  CONTENT_TYPES,
  PACKAGE,
  partKey,
  RELATIONSHIP_TYPES,
  relationshipsPath,
  relationshipsSource,
} from './names';
import type { Problems, Report } from './problems';
import type { Package, Part } from './read-package';

interface Role {
  name: string;
  contentTypes: readonly string[];
  image?: boolean;
}

const ROLES = new Map<string, Role>([
  [RELATIONSHIP_TYPES.model, { name: 'model', contentTypes: [CONTENT_TYPES.model] }],
  [RELATIONSHIP_TYPES.printTicket, { name: 'print ticket', contentTypes: [CONTENT_TYPES.printTicket] }],
  [RELATIONSHIP_TYPES.thumbnail, { name: 'thumbnail', contentTypes: IMAGE_TYPES, image: true }],
  [
    RELATIONSHIP_TYPES.texture,
    { name: 'texture', contentTypes: [...IMAGE_TYPES, CONTENT_TYPES.texture], image: true },
  ],
]);
const RELATIONSHIPS: Role = { name: 'list of relationships', contentTypes: [CONTENT_TYPES.relationships] };

/** Checks where each relationship points, and gives the role that this lends to each part. */
function checkRelationships(
  { parts, relationships }: Package,
  models: Set<string>,
  problems: Problems,
): Map<string, Role> {
  const roles = new Map<string, Role>();
  const seen = new Set<string>();
  const repeats = (...key: string[]): boolean => seen.size === seen.add(key.join('\n')).size;
  for (const [{ source, type, target, external }, line] of relationships) {
    const report = problems.in(relationshipsPath(source));
    const role = ROLES.get(type);
    if (external) {
      report('external-reference', `${quote(target)} is outside the package`, line);
    } else if (!parts.has(partKey(target))) {
      report(
        role ? 'missing-part' : 'stray-part',
        `The ${role?.name ?? 'part'} ${quote(target)} is not in the package`,
        line,
      );
    } else if (role) roles.set(partKey(target), role);

    if (repeats(source, type, partKey(target))) {
      report('relationship', `The same relationship to ${quote(target)} is listed twice`, line);
    } else if (type === RELATIONSHIP_TYPES.printTicket) {
      if (!models.has(partKey(source)))
        report('print-ticket', 'Only a model part may have a print ticket', line);
      else if (repeats(source, type))
        report('print-ticket', 'A model part may have only one print ticket', line);
    } else if (source === PACKAGE && type === RELATIONSHIP_TYPES.model && repeats(source, type)) {
      report(
        'relationship',
        `The package may have only one root model, and ${quote(target)} is a second`,
        line,
      );
    } else if (type === RELATIONSHIP_TYPES.coreProperties && repeats(type)) {
      report('relationship', 'The package may have only one part of core properties', line);
    }
  }
  return roles;
}

function checkPart({ path, contentType }: Part, role: Role | undefined, report: Report): void {
  // Slicers and archivers leave parts of their own about, which no reader opens.
  const segments = path.split('/').slice(1);
  if (
    role !== RELATIONSHIPS &&
    (segments.some((name) => name === '' || name.endsWith('.')) || /\/\.[^/]*$/.test(path))
  ) {
    report(
      role ? 'part-name' : 'stray-part',
      'No piece of a name may be empty or end with a dot, nor a file name start with one',
    );
  }
  if (contentType === undefined) {
    report(role ? 'content-type' : 'stray-part', 'The part has no content type');
  } else if (role && !role.contentTypes.includes(contentType.toLowerCase())) {
    report(
      'content-type',
      `The content type of a ${role.name} must be ${role.contentTypes.join(' or ')}, not ${quote(contentType)}`,
    );
  }
}

/** `models` holds the `partKey` of each model part. */
export function checkPackage(
  opened: Package,
  models: Set<string>,
  attachments: Attachment[],
  problems: Problems,
): void {
  const roles = checkRelationships(opened, models, problems);
  for (const [key, part] of opened.parts) {
    checkPart(part, relationshipsSource(key) ? RELATIONSHIPS : roles.get(key), problems.in(part.path));
  }
  for (const { path, data } of attachments) {
    const role = roles.get(partKey(path));
    if (!role?.image) continue;
    const header = imageHeader(data);
    if (!header || header.format === 'webp')
      problems.in(path)('image', `The ${role.name} is neither a PNG nor a JPEG image`);
    else if (header.cmyk) problems.in(path)('image', `The ${role.name} is a CMYK image`);
  }
}
