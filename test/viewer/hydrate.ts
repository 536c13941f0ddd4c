// A page's script: the element is defined before React hydrates the server's HTML.
import { createElement } from 'react';
import { hydrateRoot } from 'react-dom/client';
import '../../src/viewer/standalone';

const root = document.querySelector('main')!;
hydrateRoot(root, createElement('merfolk-diagram', { graph: root.children[0].getAttribute('graph') }));
