const LIGHT = `color-scheme:light;--page:#fff;--text:#2a3344;--strong:#111827;--quiet:#5d697d;--line:#e1e6ee;
--raised:#f4f6fa;--picture:#f8fafc;--link:#1260c7`;
const DARK = `color-scheme:dark;--page:#0b0e14;--text:#c9d2e0;--strong:#f3f6fb;--quiet:#8e9ab0;--line:#232a38;
--raised:#141924;--picture:#10141c;--link:#7cbcff`;

export const STYLE = `
:root{${LIGHT};--mono:ui-monospace,"SF Mono","Cascadia Code",Menlo,Consolas,"DejaVu Sans Mono",monospace}
:root[data-theme=dark]{${DARK}}
@media screen and (prefers-color-scheme:dark){:root:not([data-theme]){${DARK}}}
*{box-sizing:border-box}
body{margin:0;background:var(--page);color:var(--text);overflow-wrap:break-word;
font:1.0625rem/1.7 system-ui,-apple-system,"Segoe UI","Noto Sans",sans-serif;-webkit-text-size-adjust:100%}
main{--edge:clamp(1.125rem,3vw,2.5rem);padding:clamp(1.75rem,6vh,4rem) 0 5rem}
main>*{width:min(44rem,100% - 2*var(--edge))}
h1,h2,h3,h4,h5,h6{margin:2em 0 .55em;color:var(--strong);font-weight:650;line-height:1.25;
letter-spacing:-.015em;text-wrap:balance;scroll-margin-top:1.5rem}
h1{font-size:clamp(2rem,5vw,2.75rem);font-weight:750;line-height:1.12;letter-spacing:-.03em}
h2{font-size:1.6rem}
h3{font-size:1.25rem}
h4,h5,h6{font-size:1em}
p,ul,ol,pre,blockquote,table{margin:0 0 1.1em}
ul,ol{padding-inline-start:1.4em}
li{margin:.3em 0}
p,li{text-wrap:pretty}
li>ul,li>ol{margin-bottom:0}
::marker{color:var(--quiet)}
strong,th{color:var(--strong);font-weight:620}
a{color:var(--link);text-decoration-thickness:1px;text-underline-offset:.2em;
text-decoration-color:color-mix(in srgb,currentColor 40%,transparent)}
a:hover{text-decoration-color:currentColor}
img{max-width:100%}
hr{margin:2.5em 0;border:0;border-top:1px solid var(--line)}
blockquote{padding-inline-start:1.1em;border-inline-start:3px solid var(--line);color:var(--quiet)}
.alert{border-color:var(--link);color:inherit}
.alert>:first-child::first-line{color:var(--link);font-weight:620}
.admonition{margin-block:0 1.1em;padding-inline-start:1.1em;border-inline-start:3px solid var(--link)}
.admonition>header,summary{margin-bottom:.4em;color:var(--link);font-weight:620}
summary{cursor:pointer}
.footnotes{margin-top:3em;padding-top:1em;border-top:1px solid var(--line);font-size:.9em}
.footnotes p{margin-bottom:.5em}
sup,sub{line-height:0}
.footnote-ref a,.footnote-backref{padding-inline:.1em;text-decoration:none}
.task{list-style:"☐  "}
.task.done{list-style:"☑  "}
code{padding:.12em .36em;border-radius:5px;background:var(--raised);color:var(--strong);font:.86em var(--mono)}
pre{padding:1em 1.2em;overflow-x:auto;border:1px solid var(--line);border-radius:10px;background:var(--raised);
line-height:1.45;tab-size:4;direction:ltr}
pre code{padding:0;color:inherit;font-size:.82em}
table{display:block;overflow-x:auto;border-collapse:collapse;font-size:.93em;font-variant-numeric:tabular-nums}
th,td{padding:.5em 1.6em .5em 0;border-bottom:1px solid var(--line);text-align:start;vertical-align:top}
th{border-bottom-width:2px}
figure{margin:2.25rem 0 2.75rem;break-inside:avoid}
figcaption{padding-inline:var(--edge)}
merfolk-diagram{overflow:hidden;border-radius:16px;
background:var(--picture)}
main>figure{width:min(max(56rem,var(--natural-width,0px)),88rem,100% - 2*var(--edge))}
body>main>*{margin-inline:auto}
main>:first-child{margin-top:0}
@media (max-width:40rem){main>figure{width:100%}main>figure>*{border-radius:0}}
main:has(>figure:only-child){padding:0}
main>figure:only-child{width:100%;margin:0}
main>figure:only-child>*{border-radius:0}
`;
