import { Option, type Command } from 'commander';
import { MILLIMETRES_PER_UNIT } from '../../mesh-files/3mf/document';
import type { ConvertFlags } from './convert';
import { existingFolder } from '../flags';
import type { InspectFlags } from './inspect';

const INPUT = 'a 3MF, GLB, glTF, STL, OBJ, PLY, FBX or COLLADA file, or - for standard input';
const ROOT = [
  '--root <folder>',
  'the folder that buffers, materials and textures may not leave',
  existingFolder,
] as const;

export function inspect(program: Command): void {
  program
    .command('inspect')
    .description('report what a 3D file holds, and what is wrong with it')
    .argument('<file>', INPUT)
    .option('--json', 'print the report as JSON')
    .option('--extract <folder>', 'write the parts of a 3MF file into this folder')
    .option(...ROOT)
    .action(async (file: string, flags: InspectFlags) => (await import('./inspect')).inspect(file, flags));
}

export function convert(program: Command): void {
  program
    .command('convert')
    .description('convert a 3D file to another format')
    .argument('<input>', INPUT)
    .argument('<output>', 'a file that ends in .3mf, .glb, .gltf, .stl, .obj or .usdz')
    .addOption(
      new Option(
        '--unit <name>',
        'the unit of an STL, OBJ or PLY input, or else output (default: millimeter)',
      ).choices(Object.keys(MILLIMETRES_PER_UNIT)),
    )
    .addOption(
      new Option('--up <axis>', 'its up axis (default: z for STL, y for OBJ and PLY)').choices(['y', 'z']),
    )
    .option('--repair', 'make each mesh a closed solid that faces outwards, and say what that took')
    .option('--ascii', 'write STL as text')
    .option(...ROOT)
    .action(async (input: string, output: string, flags: ConvertFlags) =>
      (await import('./convert')).convert(input, output, flags),
    );
}
