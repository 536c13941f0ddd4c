import { checkModels } from './check-models';
import { checkPackage } from './check-package';
import { objectsOf, slicePaths, type Attachment, type Document3mf } from './document';
import {
  PACKAGE,
  partKey,
  RELATIONSHIP_TYPES,
  relationshipsPath,
  relationshipsSource,
  resolvePart,
  ROOT_MODEL_PATH,
} from './names';
import { ObjectGraph } from './object-graph';
import { limitsWith, type Limits } from './limits';
import { Error3mf, Problems, refuse, type Problem } from './problems';
import { readModel, type ReadModel } from './read-model';
import { openPackage, type Package, type Part } from './read-package';
import { unpackEntry } from './zip';

export interface Validation {
  /** No problem is an error. */
  valid: boolean;
  problems: Problem[];
  /** As much as could be read. Unless `readable`, it may hold stand-in values and indices out of range. */
  document?: Document3mf;
  /** Whether `read3mf` and `flatten3mf` accept the file. */
  readable: boolean;
}

function modelTargets({ relationships }: Package, from: string): string[] {
  return [...relationships.keys()]
    .filter(({ source, type }) => type === RELATIONSHIP_TYPES.model && partKey(source) === partKey(from))
    .map(({ target }) => target);
}

function findRoot(opened: Package, problems: Problems): Part {
  const named = modelTargets(opened, PACKAGE);
  const list = relationshipsPath(PACKAGE);
  const root = [...named, ROOT_MODEL_PATH].map((path) => opened.parts.get(partKey(path))).find(Boolean);
  if (!root) {
    refuse(
      'missing-model',
      named.length > 0 ? `The root model ${named[0]} is not in the package` : 'The archive holds no 3D model',
      list,
    );
  }
  if (named.length === 0) problems.in(list)('relationship', 'No relationship names the root model');
  return root;
}

/** The root, then the parts that it names by a relationship or a path, then those that hold slices. */
function readModels(opened: Package, problems: Problems): ReadModel[] {
  const read = (part: Part): ReadModel => readModel(part, opened, problems.in(part.path));
  const rootPart = findRoot(opened, problems);
  const root = read(rootPart);
  const components = objectsOf(root.model).flatMap((object) => object.components ?? []);
  const paths = [...components, ...root.model.build].flatMap(({ path }) =>
    path ? resolvePart(rootPart.path, path) : [],
  );
  const others = [...modelTargets(opened, rootPart.path), ...paths];
  // A set's loop also reaches what is added on the way.
  const parts = new Set([rootPart, ...others.flatMap((path) => opened.parts.get(partKey(path)) ?? [])]);
  const models: ReadModel[] = [];
  for (const part of parts) {
    models.push(part === rootPart ? root : read(part));
    for (const path of slicePaths(models.at(-1)!.model.resources))
      parts.add(opened.parts.get(partKey(resolvePart(part.path, path))) ?? rootPart);
  }
  return models;
}

function readDocument(
  bytes: Uint8Array,
  limits: Limits,
  problems: Problems,
  thorough: boolean,
): { document: Document3mf; graph: ObjectGraph } {
  const opened = openPackage(bytes, limits, problems);
  const read = readModels(opened, problems);
  const modelKeys = new Set(read.map(({ model }) => partKey(model.path)));
  const attachments: Attachment[] = [];
  for (const [key, { path, contentType = 'application/octet-stream', entry }] of opened.parts) {
    if (modelKeys.has(key) || relationshipsSource(path) !== undefined) continue;
    attachments.push({ path, contentType, data: unpackEntry(entry) });
  }
  const relationships = [...opened.relationships.keys()].filter(
    ({ type, target, external }) =>
      type !== RELATIONSHIP_TYPES.model && (external ?? opened.parts.has(partKey(target))),
  );
  const [root, ...models] = read.map(({ model }) => model);
  const document: Document3mf = {
    ...root,
    ...(models.length > 0 && { models }),
    ...(attachments.length > 0 && { attachments }),
    ...(relationships.length > 0 && { relationships }),
  };
  const graph = new ObjectGraph(document);
  if (thorough) checkPackage(opened, modelKeys, attachments, problems);
  checkModels(read, graph, opened, thorough);
  return { document, graph };
}

function bytesOf(file: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (typeof file?.byteLength === 'number') return new Uint8Array(file);
  throw new TypeError('Give the bytes of the 3MF file, as a Uint8Array or an ArrayBuffer');
}

/** Reads whatever has a clear meaning, even against the rules. Otherwise it throws an `Error3mf`. */
export function read3mf(file: Uint8Array | ArrayBuffer, limits: Partial<Limits> = {}): Document3mf {
  const problems = new Problems();
  const { document } = readDocument(bytesOf(file), limitsWith(limits), problems, false);
  const fatal = problems.firstFatal();
  if (fatal) throw new Error3mf(fatal);
  return document;
}

/** Holds a file to the specifications of 3MF Core and of the extensions that are known here. No file makes it throw. */
export function validate3mf(file: Uint8Array | ArrayBuffer, limits: Partial<Limits> = {}): Validation {
  const problems = new Problems();
  const [bytes, allLimits] = [bytesOf(file), limitsWith(limits)];
  let read: ReturnType<typeof readDocument> | undefined;
  try {
    read = readDocument(bytes, allLimits, problems, true);
    read.graph.checkLimits(allLimits);
  } catch (error) {
    if (!(error instanceof Error3mf)) throw error;
    problems.end(error.problem);
  }
  const all = problems.list();
  // A required extension may override any other rule, so nothing else can be judged.
  const unsupported = all.filter(({ rule }) => rule === 'required-extension');
  const listed = unsupported.length > 0 ? unsupported : all;
  const valid = listed.every(({ severity }) => severity === 'warning');
  return {
    valid,
    problems: listed,
    readable: !problems.firstFatal(),
    ...(read && { document: read.document }),
  };
}
