import { STYLE } from '../html/style';

const tint = (kinds: string, light: string, dark: string): string =>
  `${kinds.replace(/[\w-]+/g, '.hljs-$&')}{color:light-dark(${light},${dark})}`;

export const SITE_STYLE = `${STYLE}
body{--side:17.5rem;padding-inline-start:var(--side)}
main a:not([href]){color:inherit}
main img{vertical-align:middle}
main img[width]{height:auto}
main>figure:not(:has(merfolk-diagram)){width:min(44rem,100% - 2*var(--edge))}
.label{margin-block:1em .4em;color:var(--strong);font-weight:620}
kbd{padding:.1em .4em;border:1px solid var(--line);border-bottom-width:2px;border-radius:5px;font:.82em var(--mono)}
pre[data-title]::before{content:attr(data-title);display:block;margin-bottom:.7em;color:var(--quiet);font:.75em var(--mono)}
.contents{padding:0;list-style:none}
.contents li{margin:0;border-bottom:1px solid var(--line)}
.contents a{display:block;padding:.55em 0;text-decoration:none}
main>footer{display:flex;gap:1rem;margin-top:4rem;padding-top:1.25rem;border-top:1px solid var(--line);font-size:.93em}
footer a{text-decoration:none}
footer [rel=prev]::before{content:"← "}
footer [rel=next]{margin-inline-start:auto;text-align:end}
footer [rel=next]::after{content:" →"}

body>aside{position:fixed;inset:0 auto 0 0;width:var(--side);padding:1.5rem 1rem 2rem;overflow-y:auto;
border-inline-end:1px solid var(--line);background:var(--picture);font-size:.9rem;line-height:1.35;scrollbar-width:thin}
aside a{display:block;padding:.4rem .6rem;border-radius:7px;color:var(--text);text-decoration:none}
aside a:hover,aside ol :focus,aside summary:hover{background:color-mix(in srgb,var(--link) 8%,transparent)}
aside .home{color:var(--strong);font-size:1.1rem;font-weight:700;letter-spacing:-.015em}
aside ul,aside ol{margin:0;padding:0;list-style:none}
aside li{margin:1px 0}
aside li ul{margin-inline-start:.7rem;padding-inline-start:.4rem;border-inline-start:1px solid var(--line)}
aside [aria-current]{background:color-mix(in srgb,var(--link) 12%,transparent);color:var(--link);font-weight:600}
aside .outline a,aside .more{padding-block:.28rem;color:var(--quiet);font-size:.94em}
aside .folder>a{display:flex;align-items:center;justify-content:space-between;gap:.5rem}
aside .folder>a::after{content:"";flex:none;width:.4em;height:.4em;border:solid var(--quiet);border-width:0 1.5px 1.5px 0;rotate:-45deg}
aside .open>a::after{rotate:45deg}
aside nav{margin-top:.75rem}
aside .menu{display:none}
aside [type=search]{width:100%;margin-top:.75rem;padding:.5rem .6rem;border:1px solid var(--line);border-radius:8px;
background:var(--page);color:inherit;font:inherit}
aside [type=search]:focus{outline:2px solid var(--link);outline-offset:-1px}
aside [role=status]{margin:.6rem;color:var(--quiet);font-size:.88em}
aside [role=status]:empty{margin:0}
aside:has([role=status]:not(:empty)) nav{display:none}
aside ol b{color:var(--strong);font-weight:600}
aside ol small{display:block;margin-top:.1rem;color:var(--quiet);font-size:.88em}
aside ol a{overflow-wrap:anywhere}
aside ol .reason{color:var(--text)}
aside summary{margin-top:-.25rem;padding:.25rem .6rem;border-radius:7px;color:var(--link);font-size:.88em;font-weight:400;cursor:pointer}
aside details{margin-bottom:.3rem}
aside details a{padding-block:.25rem}
@media (max-width:56rem){
body{--side:0px}
body>aside{position:static;display:grid;grid-template-columns:1fr auto;align-items:center;width:auto;padding:.75rem;
border:0;border-bottom:1px solid var(--line);font-size:1rem}
aside nav,aside [role=search]{grid-column:1/-1}
aside .menu{display:block;position:relative;padding:.4rem .7rem;border:1px solid var(--line);border-radius:8px;cursor:pointer}
aside .menu:has(:focus-visible){outline:2px solid var(--link)}
aside .menu input{position:absolute;opacity:0}
aside:not(:has(.menu :checked)) nav{display:none}}
@media print{body{--side:0px}body>aside,main>footer{display:none}}

${tint('keyword,doctag,template-tag,deletion', '#b4236b', '#ff8fb8')}
${tint('string,regexp,addition,code', '#19713b', '#8fdca4')}
${tint('number,literal,symbol,bullet,variable', '#a84a08', '#ffb380')}
${tint('title,section,name,selector-tag,selector-class,selector-id', '#6b3cc9', '#c8a8ff')}
${tint('attr,attribute,type,built_in,link', '#0b62a8', '#85c6ff')}
.hljs-comment,.hljs-meta,.hljs-quote{color:var(--quiet)}
.hljs-subst{color:var(--text)}
`;
