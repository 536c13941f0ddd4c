import { describe, expect, it } from 'vitest';
import { readCamera } from '../../grammar/camera';
import { exportGraph } from '../../src/export';
import { anglesOf } from '../../src/geometry/lens';
import { compileDocument, Graph } from '../../src/index';
import { complete } from '../../src/language/complete';
import { rename } from '../../src/language/rename';
import { applyEdits } from '../../src/language/text';
import { buildScene } from '../../src/scene/build-scene';
import { fitScene, outlinePoints } from '../../src/scene/fit';
import { pictureOf } from '../../src/scene/overview';
import { isFirstView, projectionOf } from '../../src/scene/projection';
import { cameraHeader, closeUpOf } from '../../src/scene/shot';
import type { Scene } from '../../src/scene/types';
import { panned, turned, zoomed } from '../../src/viewer/stage/orbit';
import { at, formatted } from '../language/support';
import { indexOf, sceneOf } from './support';

const SHOP = `Back[Boundary: Back]; Front[Boundary: Front]
Web{Component: Web} in Front; Api((Service: Api)) in Back; "the db"[[Store: Db]] in Back; Mail[Mail] in Back
Web --> Api --> "the db"
Api --> Mail
flowpath "Buy" : Web --> Api`;
const CHAIN = Array.from({ length: 320 }, (_, n) => `n${n}[n${n}] --> n${n >> 1}`).join('\n');
const LOOKS = [
  ...['flat', 'isometric', 'floors'].map((look) => [look, `look: ${look}\n${SHOP}`, 'Api']),
  ['city', CHAIN, 'n77'],
  ['sequence', 'diagramKind: sequence\nWeb[Web] --> Api[Api]\nApi --> Db[Db]', 'Api'],
];
const VIEWPORT = { width: 900, height: 600 };

const viewOf = (scene: Scene) => closeUpOf(scene, fitScene(scene, VIEWPORT)) ?? fitScene(scene, VIEWPORT);
const degrees = ({ camera }: Scene) =>
  [anglesOf(camera).yaw, anglesOf(camera).pitch].map((angle) => Math.round((angle * 180) / Math.PI));
const diagramOf = (text: string) => compileDocument(text).diagrams[0];
const written = async (text: string, format: 'svg' | 'gltf' | 'merfolk') =>
  new TextDecoder().decode(await exportGraph(diagramOf(text).place(), format));

it.each([
  ['turn 30 tilt 40 zoom 1.5 at 3 0 -2', { turn: 30, tilt: 40, zoom: 1.5, at: [3, 0, -2] }],
  ['At 3, Zoom=2x, turn −30°', { at: '3', zoom: 2, turn: -30 }],
  ['tilt 60 top at "the db"', { turn: 0, tilt: 60, at: 'the db' }],
  ['at zoom left', { at: 'zoom', turn: -90 }],
])('reads %s', (text, wish) => expect(readCamera(text)).toEqual(wish));

describe.each(LOOKS)('in %s', (mode, text, id) => {
  it('turns, zooms and centres the first view', () => {
    const [whole, near] = ['', `zoom 3 at ${id}`].map((rest) =>
      sceneOf(`camera: turn -25 tilt 50 ${rest}\n${text}`),
    );
    expect([near.mode, degrees(near), sceneOf(text).shot]).toEqual([mode, [-25, 50], undefined]);
    const seen = projectionOf(viewOf(near), VIEWPORT).project(near.nodes[indexOf(near, id)].position);
    const fitted = viewOf(whole);
    expect([
      seen.x,
      seen.y,
      seen.scale / projectionOf(fitted, VIEWPORT).project(fitted.target).scale,
    ]).toEqual([450, 300, 3].map((value) => expect.closeTo(value, 2) as number));
  });

  it('writes the header that gives a reader’s view back', () => {
    const scene = sceneOf(text);
    const home = viewOf(scene);
    expect(cameraHeader(scene, home, VIEWPORT)).toBe('camera: zoom 1');
    const near = panned(zoomed(home, home.target, 2.5), VIEWPORT, 70, -45);
    for (const view of [near, turned(near, 0.9, 0.3, false)]) {
      const again = viewOf(sceneOf(`${cameraHeader(scene, view, VIEWPORT)}\n${text}`));
      const [before, after] = [view, again].map((each) => projectionOf(each, VIEWPORT).project);
      const shown = outlinePoints(scene).filter(
        (point) => Math.hypot(before(point).x - 450, before(point).y - 300) < 450,
      );
      const slips = shown.map((point) =>
        Math.hypot(before(point).x - after(point).x, before(point).y - after(point).y),
      );
      expect(shown.length).toBeGreaterThan(0);
      expect(Math.max(...slips)).toBeLessThan(14);
    }
  });

  it('puts that node in the middle of the SVG and of the glTF camera', async () => {
    const source = `camera: zoom 3 at ${id}\n${text}`;
    const svg = await written(source, 'svg');
    const [left, top, width, height] = /<svg x[^>]* viewBox="([^"]*)"[^>]*>(?!\n)/
      .exec(svg)![1]
      .split(' ')
      .map(Number);
    const [x, y] = new RegExp(`data-node="${id}".*?(?: d="M|translate\\()([-\\d.]+) ?([-\\d.]+)`)
      .exec(svg)!
      .slice(1)
      .map(Number);
    expect(Math.hypot(x - left - width / 2, y - top - height / 2)).toBeLessThan(220);
    const { nodes } = JSON.parse(await written(source, 'gltf')) as {
      nodes: { camera?: 0; extras: object }[];
    };
    const scene = sceneOf(source);
    const target = Object.values(scene.nodes[indexOf(scene, id)].position).map(
      (along) => expect.closeTo(along, 2) as number,
    );
    expect(nodes.find(({ camera }) => camera === 0)!.extras).toEqual({ target });
  });
});

it('copies the id of a node in the middle, and no angle that the layout chose', () => {
  const text = `camera: zoom 2 at "the db"\nlook: flat\n${SHOP}`;
  const scene = sceneOf(text);
  expect(isFirstView(scene.camera)).toBe(true);
  expect(cameraHeader(scene, viewOf(scene), VIEWPORT)).toBe(text.split('\n')[0]);
  const top = sceneOf(`camera: top\n${SHOP}`);
  expect(cameraHeader(top, viewOf(top), VIEWPORT)).toBe('camera: turn 0 tilt 90');
});

it('stays above the ground', () =>
  expect(degrees(sceneOf(`camera: front tilt -40\n${SHOP}`))).toEqual([0, 9]));

it('is read behind %% in Mermaid, and kept in JSON and in Merfolk text', async () => {
  const text = 'flowchart LR\n  %% camera: left tilt 10 \n  A --> B';
  const stored = Graph.fromJSON(JSON.parse(JSON.stringify(diagramOf(text).place())));
  expect(degrees(buildScene(stored))).toEqual([-90, 10]);
  expect(degrees(sceneOf(await written(text, 'merfolk')))).toEqual([-90, 10]);
});

it('opens the parts of a city that hide its node, and looks at a closed container in place of a member', () => {
  expect(pictureOf(sceneOf(`camera: at n77\n${CHAIN}`)).nodes.map(({ id }) => id)).toContain('n77');
  const scene = sceneOf(`camera: at Api\nclose Back\n${SHOP}`);
  expect(scene.shot?.closeUp?.node).toBe(indexOf(scene, 'Back'));
});

it('opens the parts of a city that it comes near', async () => {
  const { x, y, z } = sceneOf(CHAIN).nodes.find(({ id }) => id === 'n77')!.position;
  expect(await written(CHAIN, 'svg')).not.toContain('data-name="n77"');
  expect(
    await written(`camera: zoom 6 at ${[x, y, z].map((n) => n.toFixed(1)).join(' ')}\n${CHAIN}`, 'svg'),
  ).toContain('data-name="n77"');
});

it.each(['flat', 'isometric'])(
  'draws a PNG of a %s close-up, with glass and icons far outside it',
  async (look) => {
    const text = `look: ${look}\ncamera: zoom 30 at Web\n${SHOP}\nstyle Mail {icon: "redis", opacity: 0.4}`;
    expect((await exportGraph(diagramOf(text).place(), 'png', { width: 200 })).length).toBeGreaterThan(500);
  },
);

it('keeps only its direction for a part of the diagram', () => {
  const diagram = diagramOf(`camera: top zoom 4 at Mail\n${SHOP}`);
  for (const scene of [{ focus: 'Web' }, { flow: 'Buy' }].map((view) => buildScene(diagram.place(view))))
    expect([degrees(scene), scene.shot?.closeUp]).toEqual([[0, 90], undefined]);
  expect(buildScene(diagram.place()).shot?.closeUp?.zoom).toBe(4);
});

it.each([
  ['camera: zom 2', 'This camera has no effect: "zom" is none of turn, tilt', 'Did you mean "zoom"?'],
  ['camera: tilt 120', '"tilt" needs a number from -90 to 90', 'Write any'],
  ['camera: top zoom', '"zoom" needs a number from 0.05 to 1000', 'Write any'],
  ['camera: at 1 2', '"at" needs a node\'s id or three numbers', 'Write any'],
  ['camera: at Apy', 'The picture has no node "Apy"', 'Did you mean "Api"?'],
  ['camra: top', 'The header "camra" has no effect', 'Did you mean "camera"?'],
])('only notes %s', (header, message, hint) => {
  const { diagnostics, notes, diagrams } = compileDocument(`${SHOP}\n${header}`);
  expect([diagnostics, notes.map(({ line }) => line)]).toEqual([[], [6]]);
  expect(notes[0].message).toContain(message);
  expect(notes[0].hint).toContain(hint);
  expect(viewOf(buildScene(diagrams[0].place()))).toEqual(viewOf(sceneOf(SHOP)));
});

it('leaves a node called camera alone', () => {
  const { diagnostics, notes, diagrams } = compileDocument('camera[camera] --> B[b]\nB --> camera : top');
  expect([diagnostics, notes, buildScene(diagrams[0].place()).shot]).toEqual([[], [], undefined]);
});

it('is known to an editor', () => {
  const labels = (marked: string) => complete(...at(marked))?.suggestions.map(({ label }) => label);
  expect(labels('A[a]\n‸')).toContain('camera');
  expect(labels('A[a]\ncamera: turn 3 ‸')).toContain('zoom');
  expect(labels('A[a]\ncamera: zoom ‸')).toBeUndefined();
  expect(labels('flowchart TD\nA --> B\n%% camera: at ‸')).toEqual(['A', 'B']);
  expect(formatted('camera  :top\nA[a]\n')).toBe('camera: top\nA[a]\n');
  for (const [marked, after] of [
    ['camera: zoom 2 at zoom\nzo‸om[a]', 'camera: zoom 2 at Z\nZ[a]'],
    ['flowchart TD\n%% camera: at A top\nA‸ --> B', 'flowchart TD\n%% camera: at Z top\nZ --> B'],
  ]) {
    const [document, offset] = at(marked);
    expect(applyEdits(document.text, rename(document, offset, 'Z'))).toBe(after);
  }
});
