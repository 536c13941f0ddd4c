// The script that pages load for compiled graphs: the element without the compiler.
import { defineElement } from './define';
import { findOpenerBeside } from './pages/opener-beside';
import { linkLonePage } from './pages/shared-links';

defineElement();
if (typeof document !== 'undefined') {
  findOpenerBeside();
  linkLonePage();
}
