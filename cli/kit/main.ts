// The entry point of the command in a student's kit.

import { runProgram } from '../program.js';
import { STUDENT_COMMANDS } from '../student-commands.js';

await runProgram(STUDENT_COMMANDS);
