import showcase from '../../../examples/showcase.md';
import type { Config } from '../../compiler/config';
import { Playground } from './playground';
import { storedFiles } from './storage';

const config = (await (await fetch(new URL('./config.json', import.meta.url))).json()) as Config;
if (config.visual.theme === 'light') document.documentElement.dataset.theme = 'light';
// Whoever drops a file here wants to see its flowcharts too.
config.parser.mermaid = true;

const stored = storedFiles();
new Playground(stored.length > 0 ? stored : [{ name: 'showcase.md', text: showcase }], config);
