// Draws the pictures of the built-in icons, and lists the logos in docs/icons.md. Usage: node scripts/icon-pictures.mjs
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { encode } from 'fast-png';
import { fontAwesome, logos, symbols } from './icons/catalogues.mjs';

const inDocs = (path) => new URL(`../docs/${path}`, import.meta.url);
const installed = (path) => readFileSync(createRequire(import.meta.url).resolve(path));

/** In pixels. Nine columns fill a page's width, and each has room for the longest name. */
const [COLUMNS, CELL_WIDTH, CELL_HEIGHT, SIDE, HEADING] = [9, 116, 58, 32, 34];

const SYMBOLS = `server database database-zap hard-drive cloud globe network router wifi cpu memory-stick container box
  package layers boxes component blocks monitor laptop smartphone tablet app-window terminal code braces bug
  git-branch workflow webhook plug cable split shuffle repeat refresh-cw user users id-card bot brain sparkles
  building store factory landmark house lock key shield shield-check brick-wall-fire eye mail inbox send
  message-square bell phone rss file file-text folder archive book-open image video table list-ordered search
  chart-line chart-pie gauge activity clock timer calendar settings wrench zap shopping-cart credit-card wallet
  receipt truck map-pin printer check x flag`;

const FONT_AWESOME = `solid:car solid:user solid:users solid:database solid:server solid:gear solid:check solid:ban
  solid:spinner solid:camera-retro solid:envelope regular:envelope regular:user regular:bell regular:file
  brands:github brands:twitter brands:docker`;

function chosen({ icons, aliases }, names, label = (name) => name) {
  const graphics = new Map(icons.map(({ name, graphic }) => [name, graphic]));
  return names
    .split(/\s+/)
    .map((name) => ({ name: label(name), graphic: graphics.get(aliases.get(name) ?? name) }));
}

function cell({ name, graphic: { width, height, svg } }, x, y) {
  const room = `x="${x + CELL_WIDTH / 2 - SIDE}" y="${y}" width="${2 * SIDE}" height="${SIDE}"`;
  const caption = `<text x="${x + CELL_WIDTH / 2}" y="${y + SIDE + 14}" font-size="11" text-anchor="middle">${name}</text>`;
  return `<svg ${room} viewBox="0 0 ${width} ${height}">${svg}</svg>${caption}`;
}

/** As a PNG: the logos' own outlines would be three times the bytes. */
function sheet(groups) {
  let [content, top] = ['', 0];
  for (const [title, icons] of groups) {
    content += `<text x="12" y="${top + 22}" font-size="15">${title}</text>`;
    top += HEADING;
    for (const [at, icon] of icons.entries())
      content += cell(icon, (at % COLUMNS) * CELL_WIDTH, top + Math.floor(at / COLUMNS) * CELL_HEIGHT);
    top += Math.ceil(icons.length / COLUMNS) * CELL_HEIGHT;
  }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${COLUMNS * CELL_WIDTH}" height="${top}" color="#24292f">${content}</svg>`;
  const font = { fontBuffers: [installed('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf')] };
  const { width, height, pixels } = new Resvg(svg, { background: '#fff', font }).render();
  // Without alpha and packed harder, it is three fifths the size of the renderer's own file.
  const data = pixels.filter((_, at) => at % 4 < 3);
  return Buffer.from(encode({ width, height, data, channels: 3 }, { zlib: { level: 9 } }));
}

const MARKS = { logos: '', devicon: '¹', 'simple-icons': '²' };
const entry = ({ name, pack, others }) =>
  `\`${name}\`${MARKS[pack]}${others.length > 0 ? ` (${others.join(', ')})` : ''}`;

/** Each file's path in docs/, and what it should hold. */
export async function iconPictures() {
  await initWasm(installed('@resvg/resvg-wasm/index_bg.wasm'));
  const { icons } = logos();
  const groups = [...new Set(icons.map(({ group }) => group))].map((title) => [
    title,
    icons.filter(({ group }) => group === title),
  ]);
  const asInMermaid = (name) => name.replace(/^solid:/, 'fa:fa-').replace(/^(r|b)\w+:/, 'fa$1:fa-');
  const others = [
    ['Lucide', chosen(symbols(), SYMBOLS)],
    ['Font Awesome', chosen(fontAwesome(), FONT_AWESOME, asInMermaid)],
  ];
  const rows = groups.map(([title, members]) => `| ${title} | ${members.map(entry).join(', ')} |\n`).join('');
  const page = readFileSync(inDocs('icons.md'), 'utf8').replace(
    /(?<=^\| Kind \| Names \|\n\| --- \| --- \|\n)(?:\|.*\n)*/m,
    rows,
  );
  return new Map([
    ['images/icons/logos.png', sheet(groups)],
    ['images/icons/symbols.png', sheet(others)],
    ['icons.md', Buffer.from(page)],
  ]);
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  mkdirSync(inDocs('images/icons'), { recursive: true });
  for (const [path, bytes] of await iconPictures()) writeFileSync(inDocs(path), bytes);
}
