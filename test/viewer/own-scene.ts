// A user's page: toThree in a scene of their own, moved and scaled, through an orthographic camera.
// With #log, through a perspective one with a logarithmic depth buffer, between two walls of their own.
import {
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  WebGLRenderer,
} from 'three';
import { Graph } from '../../src/model/graph';
import { toThree } from '../../src/three';

const renderer = new WebGLRenderer({
  alpha: true,
  preserveDrawingBuffer: true,
  logarithmicDepthBuffer: location.hash === '#log',
});
const diagram = toThree(
  Graph.fromJSON(JSON.parse(document.querySelector('[type="application/json"]')!.textContent)),
);
diagram.scale.setScalar(0.1);
diagram.position.z = -5;
renderer.setSize(400, 200);
const scene = new Scene().add(diagram);
const wall = (x: number, z: number) =>
  new Mesh(new PlaneGeometry(0.4, 0.4), new MeshBasicMaterial({ color: 0 })).translateX(x).translateZ(z);
if (location.hash === '#log') {
  scene.add(wall(-0.2, -5.5), wall(0.2, -4.5));
  renderer.render(scene, new PerspectiveCamera(4.58, 2, 0.01, 1e6));
} else renderer.render(scene, new OrthographicCamera(-0.4, 0.4, 0.2, -0.2));
document.body.append(renderer.domElement);
Object.assign(window, { diagram, memory: renderer.info.memory });
