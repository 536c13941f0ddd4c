import { COMMANDS } from './commands';
import { createProgram, runProgram } from './program';

const program = createProgram('merfolk', 'Compiles Merfolk and Mermaid diagrams to 3D scenes.');
for (const define of COMMANDS) define(program);
void runProgram(program);
