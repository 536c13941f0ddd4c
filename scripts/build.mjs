// Usage: node scripts/build.mjs [--quick]    --quick leaves out the types and CommonJS.
import { build } from 'tsdown';

await import('./generate.mjs');
await build({ logLevel: 'warn' });
