import showcase from '../../examples/showcase.md';
import { Playground } from './playground';
import { fetchSettings } from './settings';

await new Playground(await fetchSettings()).start({ name: 'showcase.md', text: showcase });
