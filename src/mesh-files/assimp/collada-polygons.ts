// Cuts the <polylist> and <polygons> of a COLLADA text. Malformed XML is left for Assimp to refuse.
import { quote } from '../../../grammar/diagnostic';
import { GrowingArray } from '../growing-array';
import { fail } from '../types';
import { numbersIn, type Cutter } from './cutter';

interface Element {
  name: string;
  attributes: string;
  content: string;
  /** Its place in the text that it was found in. */
  start: number;
  end: number;
}

/** Those of some names, such as `p|h`, that do not lie in each other. */
function* elementsIn(text: string, names: string): Iterable<Element> {
  const opening = new RegExp(`<(${names})(\\s[^<>]*?)?(/?)>`, 'g');
  for (let found; (found = opening.exec(text));) {
    const { 1: name, 2: attributes = '', 3: isEmpty, index: start } = found;
    const closing = Object.assign(new RegExp(`</${name}\\s*>`, 'g'), { lastIndex: opening.lastIndex });
    const closed = isEmpty ? undefined : closing.exec(text);
    if (closed === null) return;
    const content = closed ? text.slice(opening.lastIndex, closed.index) : '';
    opening.lastIndex = closing.lastIndex;
    yield { name, attributes, content, start, end: closing.lastIndex };
  }
}

function attribute(element: Element | undefined, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(element?.attributes ?? '')?.[2];
}

function first(text: string, name: string): Element | undefined {
  for (const element of elementsIn(text, name)) return element;
  return undefined;
}

const inputOf = (text: string, semantic: string): Element | undefined =>
  [...elementsIn(text, 'input')].find((input) => attribute(input, 'semantic') === semantic);

function withId(text: string, name: string, address?: string): Element | undefined {
  for (const element of elementsIn(text, name))
    if (`#${attribute(element, 'id')}` === address) return element;
  return undefined;
}

function positionsOf(mesh: string): Float64Array | undefined {
  const input = inputOf(first(mesh, 'vertices')?.content ?? '', 'POSITION');
  const accessor = first(withId(mesh, 'source', attribute(input, 'source'))?.content ?? '', 'accessor');
  const array = withId(mesh, 'float_array', attribute(accessor, 'source'));
  if (!array) return undefined;
  const values = numbersIn(array.content);
  const [offset, stride] = [attribute(accessor, 'offset') ?? 0, attribute(accessor, 'stride') ?? 1].map(
    Number,
  );
  if (!(offset >= 0 && stride >= 3)) return undefined;
  const count = Math.max(0, Math.floor((values.length - offset - 3) / stride) + 1);
  return new Float64Array(3 * count).map((_, at) => values[offset + stride * Math.floor(at / 3) + (at % 3)]);
}

/** The polygons of all the lists of one mesh, since they share their edges. */
class MeshPolygons {
  readonly corners = new GrowingArray(Uint32Array);
  readonly sizes = new GrowingArray(Uint32Array);
  readonly holes = new Map<number, number[]>();
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  /** Gives the list's indices, of which each corner has `width`. */
  add({ name, content }: Element): { indices: Int32Array; width: number } {
    const offsetOf = (input?: Element): number => Number(attribute(input, 'offset') ?? 0);
    const width = [...elementsIn(content, 'input')].reduce(
      (most, input) => Math.max(most, offsetOf(input) + 1),
      1,
    );
    const refuse = (fault: string): never => fail(`A <${name}> of the mesh ${quote(this.name)} ${fault}`);
    const [indices, offset] = [new GrowingArray(Int32Array), offsetOf(inputOf(content, 'VERTEX'))];
    const addCorners = (list: string): number => {
      const numbers = numbersIn(list);
      if (!numbers.every(Number.isInteger)) refuse('has an index that is no whole number');
      if (numbers.length % width !== 0) refuse(`must have ${width} indices for each corner`);
      for (const index of numbers) indices.push(index);
      // Some exporters write -1, which Assimp takes for 0.
      for (let at = 0; at < numbers.length; at += width) this.corners.push(Math.max(0, numbers[at + offset]));
      return numbers.length / width;
    };
    for (const list of elementsIn(content, 'p|ph')) {
      if (list.name === 'ph') {
        let size = addCorners(first(list.content, 'p')?.content ?? '');
        const starts: number[] = [];
        for (const hole of elementsIn(list.content, 'h')) {
          const count = addCorners(hole.content);
          if (count > 0 && Math.min(count, size) < 3)
            refuse('has a hole or a rim of fewer than three corners');
          if (count > 0) starts.push(size);
          size += count;
        }
        if (starts.length > 0) this.holes.set(this.sizes.length, starts);
        this.sizes.push(size);
      } else if (name === 'polygons') this.sizes.push(addCorners(list.content));
      else {
        const count = addCorners(list.content);
        const sizes =
          name === 'polylist'
            ? numbersIn(first(content, 'vcount')?.content ?? '')
            : new Float64Array(count / 3).fill(3);
        const wanted = sizes.reduce(
          (sum, size) => sum + (Number.isInteger(size) && size >= 0 ? size : NaN),
          0,
        );
        if (wanted !== count) refuse(`has ${count} corners, which is not the sum of its polygons' own`);
        for (const size of sizes) this.sizes.push(size);
      }
    }
    return { indices: indices.view(), width };
  }
}

/** Many exporters write triangles as a <polylist>. */
const hasPolygons = ({ name, content }: Element): boolean =>
  name === 'polygons' || (name === 'polylist' && /[^3\s]|33/.test(first(content, 'vcount')?.content ?? ''));

/** With other text in the place of each element that `change` gives some for. */
function replaced(
  text: string,
  elements: Iterable<Element>,
  change: (element: Element) => string | undefined,
): string {
  let [result, end] = ['', 0];
  for (const element of elements) {
    const changed = change(element);
    if (changed !== undefined)
      [result, end] = [result + text.slice(end, element.start) + changed, element.end];
  }
  return result + text.slice(end);
}

function cutGeometry(geometry: Element, cutter: Cutter): string | undefined {
  const { attributes, content } = geometry;
  const lists = [...elementsIn(content, 'triangles|polylist|polygons')];
  if (!lists.some(hasPolygons)) return undefined;
  const name = attribute(geometry, 'name') ?? attribute(geometry, 'id') ?? '';
  const positions = positionsOf(content);
  if (!positions) {
    cutter.warnings.add(
      `The mesh ${quote(name)} lists no x, y and z of its own, so its polygons may lack triangles or holes`,
    );
    return undefined;
  }
  const mesh = new MeshPolygons(name);
  const parts = new Map(lists.map((list) => [list, { start: mesh.corners.length, ...mesh.add(list) }]));
  const faces = cutter.cut(name, {
    positions,
    corners: mesh.corners.view(),
    sizes: mesh.sizes.view(),
    holes: mesh.holes,
  });
  if (!faces) return undefined;
  const { places, sizes } = faces;
  let [end, face] = [0, 0];
  const cut = replaced(content, lists, (list) => {
    const { start, indices, width } = parts.get(list)!;
    const [from, firstFace] = [end, face];
    while (places[end] < start + indices.length / width) end += sizes[face++];
    const picked = new Int32Array(width * (end - from)).map(
      (_, at) => indices[width * (places[from + Math.floor(at / width)] - start) + (at % width)],
    );
    const inputs = Array.from(elementsIn(list.content, 'input'), (input) => `<input${input.attributes}/>`);
    const own = `${list.attributes.replace(/\scount\s*=\s*(["']).*?\1/, '')} count="${face - firstFace}"`;
    const numbers = `<vcount>${sizes.subarray(firstFace, face).join(' ')}</vcount><p>${picked.join(' ')}</p>`;
    return end > from ? `<polylist${own}>${inputs.join('')}${numbers}</polylist>` : '';
  });
  return `<geometry${attributes}>${cut}</geometry>`;
}

export function cutCollada(text: string, cutter: Cutter): string {
  if (!/<poly(list|gons)/.test(text)) return text;
  const bare = text.replace(/<!--[^]*?(-->|$)/g, '');
  return replaced(bare, elementsIn(bare, 'geometry'), (geometry) => cutGeometry(geometry, cutter));
}
