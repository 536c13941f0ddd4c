import { encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { readDataAddress, readImage, readPackIcon } from '../../src/graphics/images/read-image';

const read = (text: string) => readImage(new TextEncoder().encode(text));
const svg = (content: string, attributes = 'viewBox="0 0 10 10"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
const DOT = '<circle r="1" fill="red"/>';
const png = (width: number, height: number) =>
  encode({ width, height, data: new Uint8Array(width * height * 4) });
const PNG = `data:image/png;base64,${Buffer.from(png(2, 1)).toString('base64')}`;

describe("a user's SVG", () => {
  it.each([
    ['<script>note()</script>', '<script>'],
    ['<svg:script xmlns:svg="http://www.w3.org/2000/svg">note()</svg:script>', '<script>'],
    ['<foreignObject><p>text</p></foreignObject>', '<foreignObject>'],
    ['<set attributeName="fill" to="blue"/>', '<set>'],
    ['<use href="https://icons.invalid/a.svg#b"/>', 'other files'],
    ['<use xlink:href="data:image/svg+xml,a"/>', 'other files'],
    ['<image href="a.png"/>', 'images that are no embedded PNG or JPEG'],
    [`<image href="data:image/png;base64,${btoa(svg(DOT))}"/>`, 'images that are no embedded PNG or JPEG'],
    ['<style>@import "https://icons.invalid/a.css";</style>', expect.stringMatching(/^CSS rules/)],
  ])('loses %s', (content, dropped) =>
    expect(read(svg(content + DOT))).toEqual({
      graphic: { width: 10, height: 10, svg: DOT, isColored: true },
      dropped: [dropped],
    }),
  );

  it.each([
    'onclick="note()"',
    'stroke="url(https://icons.invalid/a#b)"',
    'stroke="URL( a.svg#b )"',
    'style="stroke: u\\72l(a.svg)"',
    `mask="image-set('a.png' 1x)"`,
  ])('loses the attribute %s', (attribute) => {
    const { graphic, dropped } = read(svg(`<circle r="1" fill="red" ${attribute}/>`));
    expect([graphic.svg, dropped.length]).toEqual([DOT, 1]);
  });

  it('keeps what a link holds, and its text as text', () =>
    expect(read(svg('<a href="a.html"><text fill="red"><![CDATA[<b>]]>&amp;</text></a>')).graphic.svg).toBe(
      '<g><text fill="red">&lt;b&gt;&amp;</text></g>',
    ));

  it('keeps gradients, clips, masks, its own ids and embedded images', () => {
    const content = `<defs><linearGradient id="g"><stop offset="0" stop-color="red"/></linearGradient><clipPath id="c"><path id="p" d="M0 0h1v1z"/></clipPath><mask id="m" style="mask-type:alpha">${DOT}</mask></defs><use fill="url(#g)" clip-path="url(#c)" mask="url(#m)" transform="rotate(3) scale(2)" href="#p"/><image href="${PNG}"/>`;
    expect(read(svg(content))).toMatchObject({ graphic: { svg: content }, dropped: [] });
  });

  it('is read as Illustrator writes it', () => {
    const { graphic, dropped } = read(`<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "https://icons.invalid/svg11.dtd" [<!ENTITY ns_ai "urn:ai">]>
<svg xmlns:i="&ns_ai;" viewBox="5 5 20 10" fill="none" style="enable-background:new 0 0 20 10">
<style>/* a */ #one{opacity:.5} .st1{fill:teal} .st0,.st2{fill:#E00;stroke:blue;opacity:1}</style><title>Logo</title><i:pgf/>
<path id="one" class="st0 st1" fill="pink" style="stroke:green" d="M0 0"/></svg>`);
    expect([graphic.svg, dropped]).toEqual([
      '<g fill="none" transform="translate(-5 -5)"><path id="one" fill="#E00" d="M0 0" stroke="green" opacity=".5"/></g>',
      [],
    ]);
  });

  it('takes its size from its width and height without a viewBox', () =>
    expect(read(svg(DOT, 'width="1in" height="48px"')).graphic).toMatchObject({ width: 96, height: 48 }));

  it('takes the colour of the text if it is only black', () =>
    expect(read(svg('<path d="M0 0" stroke="#000"/>')).graphic).toEqual({
      width: 10,
      height: 10,
      svg: '<g fill="currentColor"><path d="M0 0" stroke="currentColor"/></g>',
    }));

  const tenfold = Array.from(
    { length: 9 },
    (_, n) => `<g id="a${n + 1}">${`<use href="#a${n}"/>`.repeat(10)}</g>`,
  );
  it.each([
    ['an entity', `<!DOCTYPE svg [<!ENTITY a SYSTEM "a.txt">]>${svg('<text>&a;</text>')}`, /not well-formed/],
    ['an open tag', '<svg viewBox="0 0 1 1"><g></svg>', /not well-formed/],
    ['a page', '<html/>', /no SVG/],
    ['other bytes', 'GIF89a', /no SVG, PNG or JPEG/],
    ['no size', svg(DOT, 'width="100%"'), /neither a viewBox/],
    ['only a script', svg('<script/>'), /draws nothing without <script>/],
    ['deep groups', svg('<g>'.repeat(5000)), /nested/],
    ['a loop', svg('<g id="a"><use href="#a"/></g>'), /refers to itself/],
    ['a billion copies', svg(`<path id="a0"/>${tenfold.join('')}`), /too many/],
    [
      'one long rule for all',
      svg(`<style>g{fill:${'a'.repeat(99_999)}}</style>${'<g/>'.repeat(99)}`),
      /2 MB/,
    ],
    ['too many bytes', svg(DOT.repeat(50_000)), /1 MB/],
  ])('is refused for %s', (_, text, reason) => expect(() => read(text)).toThrow(reason));
});

it('reads a PNG, unless it has too many pixels', () => {
  expect(readDataAddress(PNG).graphic).toEqual({ width: 2, height: 1, image: PNG, isColored: true });
  expect(() => readImage(png(5000, 1))).toThrow(/5000 × 1 pixels/);
});

it('reads a data: address in either encoding', () => {
  expect(readDataAddress(`data:image/svg+xml,${encodeURIComponent(svg(DOT))}`).graphic.svg).toBe(DOT);
  expect(() => readDataAddress('data:image/png;base64,*')).toThrow(/cannot be decoded/);
});

it("cleans a pack's icon too, and moves it to its corner", () => {
  const pack = { prefix: 'own', icons: { a: { body: `<script/>${DOT}`, left: 2, width: 8, height: 4 } } };
  expect(readPackIcon(pack, 'a')).toEqual({
    graphic: { width: 8, height: 4, svg: `<g transform="translate(-2 0)">${DOT}</g>`, isColored: true },
    dropped: ['<script>'],
  });
});
