import { seededRandom } from '../bench/generate-diagram';

const WORDS =
  'order ship the invoice to warehouse 确认订单 retry ✅ paymentGatewayAdapter is valid Заказ a'.split(' ');
const BRACKETS = ['[]', '()', '{}', '([])', '[()]', '(())', '{{}}', '[//]', '[[]]'];
const DIRECTIONS = ['TB', 'LR', 'BT', 'RL'];

/** A flowchart with nested subgraphs, some with a direction of their own, labels, loops and links to subgraphs. */
export function randomChart(count: number, seed: number) {
  const random = seededRandom(seed);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const text = (most: number) =>
    `"${Array.from({ length: 1 + random() * most }, () => pick(WORDS)).join(' ')}"`;
  const [lines, ids, groups] = [[`flowchart ${pick(DIRECTIONS)}`], [] as string[], [] as string[]];
  let depth = 0;
  for (let index = 0; index < count; index++) {
    if (depth < 3 && random() < 0.2) {
      lines.push(`subgraph g${index} [${text(3)}]`, random() < 0.3 ? `direction ${pick(DIRECTIONS)}` : '');
      groups.push(`g${index}`);
      depth++;
    }
    const brackets = pick(BRACKETS);
    lines.push(
      `n${index}${brackets.slice(0, brackets.length / 2)}${text(5)}${brackets.slice(brackets.length / 2)}`,
    );
    ids.push(`n${index}`);
    for (; depth > 0 && (random() < 0.25 || index === count - 1); depth--) lines.push('end');
  }
  const end = (near: number) =>
    groups.length > 0 && random() < 0.08
      ? pick(groups)
      : ids[Math.floor(random() < 0.2 ? random() * count : Math.max(0, near - 3 * random()))];
  for (let link = 0; link < 1.15 * count; link++) {
    const near = link % count;
    lines.push(
      `${end(near)} ${pick(['-->', '-->', '-->', '-.->', '<-->', '--->'])}${random() < 0.3 ? `|${text(3)}|` : ''} ${random() < 0.9 ? ids[near] : end(near)}`,
    );
  }
  return lines.join('\n');
}
