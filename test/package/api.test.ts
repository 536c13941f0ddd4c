import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli';
import { COMMANDS, ENTRY_POINTS, FILES } from './promises';

/** The members of each export. */
type Surface = Record<string, string[]>;

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const names = Object.keys(ENTRY_POINTS);
const words = (text: string): string[] => text.match(/[\w-]+/g) ?? [];
const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });

function missing(promised: Record<string, string>, found: Surface): string[] {
  return Object.entries(promised).flatMap(([name, members]) =>
    Object.hasOwn(found, name)
      ? words(members).flatMap((member) => (found[name].includes(member) ? [] : `${name}.${member}`))
      : name,
  );
}

/** In a process of its own, so that Node resolves the names as it does for a user. */
function loadValues(condition: 'import' | 'require'): Record<string, Surface> {
  const code = `(async () => {
    const surfaces = {};
    for (const name of ${JSON.stringify(names)}) {
      const loaded = await ${condition}(name);
      const values = Object.entries(typeof loaded === 'function' ? { default: loaded } : loaded);
      surfaces[name] = Object.fromEntries(values.map(([key, value]) => [key, Object.getOwnPropertyNames(value)]));
    }
    console.log(JSON.stringify(surfaces));
  })()`;
  return JSON.parse(node('-e', code));
}

function readTypes(condition: 'import' | 'require'): Record<string, Surface> {
  const files = names.map((name) =>
    join(ROOT, manifest.exports[name.replace('merfolk-3d', '.')][condition].types),
  );
  const program = ts.createProgram(files, {
    types: [],
    lib: ['lib.es5.d.ts'],
    module: ts.ModuleKind.NodeNext,
  });
  const checker = program.getTypeChecker();
  const isPublic = ({ valueDeclaration: declaration }: ts.Symbol) =>
    !declaration ||
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const membersOf = (symbol: ts.Symbol) =>
    checker
      .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
      .filter(isPublic)
      .map(({ name }) => name);
  const surfaceOf = (file: string): Surface => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
    return Object.fromEntries(exported.map((symbol) => [symbol.name, membersOf(symbol)]));
  };
  return Object.fromEntries(names.map((name, at) => [name, surfaceOf(files[at])]));
}

describe.each(['import', 'require'] as const)('through %s', (condition) => {
  it('every entry point has the values that were promised', () => {
    const found = loadValues(condition);
    for (const name of names) expect(missing(ENTRY_POINTS[name].values, found[name]), name).toEqual([]);
  });

  it('every entry point has the types and members that were promised', () => {
    const found = readTypes(condition);
    for (const name of names) expect(missing(ENTRY_POINTS[name].types, found[name]), name).toEqual([]);
  });
});

it.each(FILES)('merfolk-3d/%s is there', (name) => {
  const path = createRequire(join(ROOT, 'package.json')).resolve(`merfolk-3d/${name}`);
  expect(readFileSync(path).length).toBeGreaterThan(0);
});

it.each(Object.entries(COMMANDS))('%s takes the flags and words that were promised', (command, promised) => {
  const [program, ...rest] = command.split(' ');
  const help = node(manifest.bin[program], ...rest, '--help');
  expect(help).toContain(`Usage: ${command} `);
  // Only where they are declared: a flag or a word may also turn up in the description of another.
  const declared = words((help.match(/^ {2}(?:-\w, )?\S+|"[\w-]+"/gm) ?? []).join(' '));
  expect(words(promised).filter((word) => !declared.includes(word))).toEqual([]);
});
