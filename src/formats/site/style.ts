import { STYLE } from '../html/style';

const tint = (kinds: string, light: string, dark: string): string =>
  `${kinds.replace(/[\w-]+/g, '.hljs-$&')}{color:light-dark(${light},${dark})}`;

export const SITE_STYLE = `${STYLE}
body{--side:17.5rem;padding-inline-start:var(--side)}
main a:not([href]){color:inherit}
main img{vertical-align:middle}
main img[width],main video{height:auto}
main video,main audio,main svg{max-width:100%;direction:ltr}
main p>svg{vertical-align:middle}
main .math{max-width:none}
.display{display:block;padding-block:.4em;overflow-x:auto;text-align:center}
.unexpanded{margin-block:0 1.1em;padding:.5em .9em;border:1px dashed var(--quiet);border-radius:10px;color:var(--quiet);font-size:.93em}
.unexpanded summary{margin:0;color:inherit;font-weight:400}
.unexpanded span{margin-inline-end:.5em;font-size:.85em}
.unexpanded pre{margin:.6em 0 .4em}
.icon-code{padding:.05em .4em;border:1px dashed var(--line);border-radius:5px;color:var(--quiet);font:400 .72rem var(--mono);letter-spacing:0;vertical-align:middle;white-space:nowrap}
:is(h1,h2,h3,h4,h5,h6)>span[id]{scroll-margin-top:1.5rem}
main>figure:not(:has(merfolk-diagram)){width:min(44rem,100% - 2*var(--edge))}
.admonition>header a,summary a{color:inherit}
dl{margin:0 0 1.1em}
dt{color:var(--strong);font-weight:620}
dd{margin:.3em 0 .9em;margin-inline-start:1.4em}
.label{margin-block:1em .4em;color:var(--strong);font-weight:620}
kbd{padding:.1em .4em;border:1px solid var(--line);border-bottom-width:2px;border-radius:5px;font:.82em var(--mono)}
pre[data-title]::before{content:attr(data-title);display:block;margin-bottom:.7em;color:var(--quiet);font:.75em var(--mono)}
.contents{padding:0;list-style:none}
.contents li{margin:0;border-bottom:1px solid var(--line)}
.contents :is(a,span){display:block;padding:.55em 0;text-decoration:none}
.contents .part{padding-block:1.4em .4em;color:var(--strong);font-weight:700}
main>footer{display:flex;gap:1rem;margin-top:4rem;padding-top:1.25rem;border-top:1px solid var(--line);font-size:.93em}
main>footer a{text-decoration:none}
main>footer [rel=prev]::before{content:"← "}
main>footer [rel=next]{margin-inline-start:auto;text-align:end}
main>footer [rel=next]::after{content:" →"}
[dir=rtl] main>footer [rel=prev]::before{content:"→ "}
[dir=rtl] main>footer [rel=next]::after{content:" ←"}
[dir=rtl] aside .folder:not(.open)>a::after{rotate:135deg}

body>aside{position:fixed;inset-block:0;inset-inline-start:0;display:flex;flex-direction:column;width:var(--side);padding:1.5rem 1rem 0;
border-inline-end:1px solid var(--line);background:var(--picture);font-size:.9rem;line-height:1.35}
body>aside a{display:block;padding:.4rem .6rem;border-radius:7px;color:var(--text);text-decoration:none}
body>aside a:hover,body>aside ol :focus,body>aside summary:hover{background:color-mix(in srgb,var(--link) 8%,transparent)}
body>aside .home{color:var(--strong);font-size:1.1rem;font-weight:700;letter-spacing:-.015em}
body>aside ul,body>aside ol{margin:0;padding:0;list-style:none}
body>aside li{margin:1px 0}
body>aside li ul{margin-inline-start:.7rem;padding-inline-start:.4rem;border-inline-start:1px solid var(--line)}
body>aside [aria-current]{background:color-mix(in srgb,var(--link) 12%,transparent);color:var(--link);font-weight:600}
body>aside .outline a,body>aside .more{padding-block:.28rem;color:var(--quiet);font-size:.94em}
body>aside li>span{display:block;padding:.4rem .6rem;color:var(--quiet)}
body>aside .part{margin:1.2rem .6rem .3rem;color:var(--strong);font-size:.8em;font-weight:700;letter-spacing:.06em;text-transform:uppercase}
body>aside .part:first-child{margin-top:.5rem}
body>aside .part:empty{margin-block:.6rem;border-top:1px solid var(--line)}
body>aside .folder>a{display:flex;align-items:center;justify-content:space-between;gap:.5rem}
body>aside .folder>a::after{content:"";flex:none;width:.4em;height:.4em;border:solid var(--quiet);border-width:0 1.5px 1.5px 0;rotate:-45deg}
body>aside .open>a::after{rotate:45deg}
body>aside nav,body>aside ol{position:relative;margin-inline:-1rem;padding-inline:1rem;overflow-y:auto;scrollbar-width:thin}
body>aside nav{margin-top:.75rem;padding-bottom:2rem}
body>aside [role=search]:not([hidden]){display:flex;flex:none;flex-direction:column}
body>aside [role=search]:has(li){flex:auto;min-height:0}
body>aside .menu{display:none}
body>aside [type=search]{width:100%;margin-top:.75rem;padding:.5rem .6rem;border:1px solid var(--line);border-radius:8px;
background:var(--page);color:inherit;font:inherit}
body>aside [type=search]:focus{outline:2px solid var(--link);outline-offset:-1px}
body>aside [role=status]{margin:.6rem;color:var(--quiet);font-size:.88em}
body>aside [role=status]:empty{margin:0}
body>aside:has([role=status]:not(:empty)) nav{display:none}
body>aside ol b{color:var(--strong);font-weight:600}
body>aside ol small{display:block;margin-top:.1rem;color:var(--quiet);font-size:.88em}
body>aside ol a{overflow-wrap:anywhere}
body>aside ol .reason{color:var(--text)}
body>aside summary{margin-top:-.25rem;padding:.25rem .6rem;border-radius:7px;color:var(--link);font-size:.88em;font-weight:400;cursor:pointer}
body>aside details{margin-bottom:.3rem}
body>aside details a{padding-block:.25rem}
@media (max-width:56rem){
body{--side:0px}
html{scroll-padding-top:4rem}
body>aside{position:sticky;z-index:5;top:-3rem;display:grid;grid-template:2.25rem auto/minmax(0,1fr) auto;align-items:center;width:auto;padding:.75rem 1rem;
border:0;border-bottom:1px solid var(--line);font-size:1rem}
body>aside .home{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}
body>aside nav,body>aside [role=search]{grid-column:1/-1;max-height:calc(100dvh - 8rem)}
body>aside .menu{display:block;position:relative;padding:.4rem .7rem;border:1px solid var(--line);border-radius:8px;cursor:pointer}
body>aside .menu:has(:focus-visible){outline:2px solid var(--link)}
body>aside nav{padding-bottom:0}
body>aside .menu input{position:absolute;opacity:0}
body>aside:not(:has(.menu :checked)) nav{display:none}}
@media print{body{--side:0px}body>aside,main>footer{display:none}}

${tint('keyword,doctag,template-tag,deletion', '#b4236b', '#ff8fb8')}
${tint('string,regexp,addition,code', '#19713b', '#8fdca4')}
${tint('number,literal,symbol,bullet,variable', '#a84a08', '#ffb380')}
${tint('title,section,name,selector-tag,selector-class,selector-id', '#6b3cc9', '#c8a8ff')}
${tint('attr,attribute,type,built_in,link', '#0b62a8', '#85c6ff')}
.hljs-comment,.hljs-meta,.hljs-quote{color:var(--quiet)}
.hljs-subst{color:var(--text)}
`;
