import { describe, expect, test } from 'vitest';
import { overviewOf } from '../../src/scene/overview';
import {
  mainMembersOf,
  named,
  patternOf,
  sharesOf,
  topicsOf,
  type Held,
} from '../../src/scene/overview/group-names';
import { generateDiagram } from '../bench/generate-diagram';
import { range } from '../layouts/support';
import { sceneOf } from './support';

/** The first matters most. */
const members = (...names: string[]): Held[] =>
  names.map((name, at) => ({
    ...named(name),
    type: 'service',
    importance: -at,
    isCommon: false,
    inside: [],
  }));

describe('a group is named after', () => {
  test.each([
    [['d3-array', 'd3-axis', 'd3-zoom'], 'd3-*'],
    [['useAuthStore', 'cubeStore', 'faceStore'], '*Store'],
    [['handleOpen', 'handleClose'], 'handle*'],
    [['a.json', 'b.json', 'c.json'], undefined],
  ])('what %j share: %s', (names, pattern) => expect(patternOf(names)).toBe(pattern));

  const shop = members('addToCart', 'CartView', 'emptyCarts', 'sendInvoice', 'InvoiceList', 'clock');
  const among = (...others: string[]) => sharesOf([...shop, ...members(...others)]);
  const rest = range(30).map((at) => `other${at}`);

  test('the words that cover most of it', () => expect(topicsOf(shop, among(...rest))).toBe('cart, invoice'));

  test('no word that is as common elsewhere, or that only says its type', () => {
    expect(topicsOf(shop, among(...rest.map((name) => `${name}Cart`)))).toBeUndefined();
    expect(topicsOf(members('mailService', 'taxService', 'clock'), new Map())).toBeUndefined();
  });

  test.each([
    [['vitest', 'vite', 'chai', 'tinyspy'], 'vitest, vite, chai…'],
    [['vitest', 'a-name-that-takes-the-roof', 'socket.io'], 'vitest, socket.io…'],
    [['parse.ts', 'lex.ts'], 'parse, lex'],
  ])('the main ones of %j: %s', (names, name) => expect(mainMembersOf(members(...names))).toBe(name));

  test('something that no group beside it is', () => {
    const { scene, firstGroup } = overviewOf(sceneOf(generateDiagram(600)));
    const groups = scene.nodes.slice(firstGroup);
    expect(groups.length).toBeGreaterThan(10);
    expect(new Set(groups.map(({ parent, name }) => `${parent} ${name}`)).size).toBe(groups.length);
  });
});
