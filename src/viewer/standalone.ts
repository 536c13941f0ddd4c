// The script that pages load for compiled graphs: the element without the compiler.
import { defineElement } from './define';

defineElement();
