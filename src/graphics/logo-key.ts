/** One spelling for all that people write: "Node.js" is `nodejs`, "C#" is `csharp`, and ".NET" is `dotnet`. */
export const logoKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\.net\b/, 'dotnet')
    .replace('#', 'sharp')
    .replace('++', 'pp')
    .replace(/[\s._'’/-]/g, '');
