import type { Diagram, NodeDeclaration, PropertyValue, Statement } from '../ast';
import { propertiesFrom } from '../common/parts';
import { Diagnostics, findingKey, type Finding, type NoteCode, type Span } from '../diagnostic';
import type { LimitMeter } from '../limits';
import type { ConnectionType } from '../vocabulary';
import { lookOfImage, ROLES, type Role } from './images';

type Values = Record<string, PropertyValue | undefined>;

export interface Member {
  /** The id that it wants, or several in order of choice. If all are taken, the last gets a number. */
  id: string | string[];
  /** Its first id, unless given. */
  name?: string;
  span: Span;
  /** It wins over what the image says. */
  role?: Role;
  /** Gives its role, its logo and its second line. */
  image?: string;
  /** Any number but 1 is shown after its name. */
  replicas?: number;
  /** The id of its terrace, which may be added later. */
  container?: string;
  /** Further properties. They win over those of the image. */
  values?: Values;
}

export interface Reason {
  span: Span;
  /** A key such as `depends_on`, or a variable's name. Never a value. */
  foundIn: string;
  /** Where it really stands, if that is a file whose lines no message may point at. */
  foundAt?: Pick<Span, 'file' | 'line'>;
  label?: string;
  type?: ConnectionType;
  values?: Values;
}

/** A fault in an anchor's value is found once for each of its aliases. */
const unique = <Found extends Finding>(all: Found[]): Found[] => [
  ...new Map(all.map((each) => [findingKey(each), each])).values(),
];

const piecesOf = (path: string): string[] => path.split(/[/\\]/).filter((piece) => piece !== '.');

/** The path of `file` from the folder of `own`, or its bare name where the two names do not tell that. */
function pathFrom(own: string, file: string): string {
  const [from, to] = [piecesOf(own).slice(0, -1), piecesOf(file)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const [up, down] = [from.slice(shared), to.slice(shared)];
  const isUnknown =
    up.includes('..') || [up[0], down[0]].some((first) => first === '' || first?.endsWith(':'));
  return isUnknown ? to.at(-1)! : [...up.map(() => '..'), ...down].join('/');
}

/** The diagram of a Compose file or of manifests, while it is being read. Its methods throw only past a limit. */
export class Deployment {
  readonly diagnostics = new Diagnostics();
  readonly notes = new Diagnostics<NoteCode>();
  private readonly statements: Statement[] = [];
  private readonly nodes = new Map<string, NodeDeclaration>();
  private readonly pairs = new Set<string>();
  private readonly meter: LimitMeter;
  private readonly file?: string;

  /** `file` is the name of the file that is read, whose own spans have none. */
  constructor(meter: LimitMeter, file: string | undefined) {
    this.meter = meter;
    this.file = file;
  }

  setHeader(key: string, value: string, span: Span): void {
    this.push({ kind: 'header', key, value, span });
  }

  /** Gives the id that it got, so add first those whose ids matter most. */
  add({ id: wanted, name, span, role, image, replicas, container, values }: Member): string {
    const choices = [wanted].flat();
    let id = choices.find((choice) => !this.nodes.has(choice));
    for (let number = 2; id === undefined || this.nodes.has(id); number++) id = `${choices.at(-1)}_${number}`;
    name ??= choices[0];
    const look = image === undefined ? undefined : lookOfImage(image);
    // An image that is called as its service is, and is no known product, says nothing new.
    const isTelling = look && (look.isKnown || look.name !== name) && look.label !== name;
    const technology = isTelling && !look.label.includes('$') ? look.label : undefined;
    role ??= look?.role ?? ROLES.container;
    const node: NodeDeclaration = {
      kind: 'node',
      id,
      name: replicas === undefined || replicas === 1 ? name : `${name} ×${replicas}`,
      ...role,
      geometry: role.type === 'service' ? 'tetrahedron' : 'cube',
      properties: propertiesFrom({ technology, icon: look?.icon, image, replicas, ...values }, { span }),
      ...(container === undefined ? { standsFree: true } : { container: { text: container, span } }),
      ...(role === ROLES.outside && id === 'outside' && { isCommon: true }),
      span,
    };
    this.nodes.set(id, node);
    this.push(node);
    return id;
  }

  /** For a terrace that is added after its members, so that they keep their ids. */
  nest(id: string, container: string): void {
    const node = this.nodes.get(id)!;
    node.container = { text: container, span: node.span };
    delete node.standsFree;
  }

  /** A pair has one connection, for the first reason that is given, and a node has none to itself. */
  connect(
    from: string,
    to: string,
    { span, foundAt = span, foundIn, label, type = 'dataflow', values }: Reason,
  ): void {
    const pair = JSON.stringify([from, to]);
    if (from === to || this.pairs.has(pair)) return;
    this.pairs.add(pair);
    const properties = propertiesFrom({ ...values, foundAt: this.placeOf(foundAt), foundIn }, { span });
    this.push({
      kind: 'chain',
      groups: [[{ id: from, span }], [{ id: to, span }]],
      arrows: [{ type, headAtStart: false, headAtEnd: true, label, properties, span }],
      tags: [],
      span,
    });
  }

  /** `compose.yaml:12`, or `line 12` in a text that has no name. */
  placeOf({ file = this.file, line }: Pick<Span, 'file' | 'line'>): string {
    return file === undefined ? `line ${line}` : `${pathFrom(this.file ?? '', file)}:${line}`;
  }

  finish(): Diagram {
    const { statements, diagnostics, notes } = this;
    return {
      dialect: 'merfolk',
      statements,
      diagnostics: unique(diagnostics.list()),
      notes: unique(notes.list()),
    };
  }

  private push(statement: Statement): void {
    this.meter.count(statement);
    this.statements.push(statement);
  }
}
