import { CommanderError } from "commander";
import { describeFailure } from "./failure.js";
import { OutputClosed, warn } from "./print/output.js";
import { createProgram } from "./program.js";

const FAILED = 1;
const MISUSED = 2;

try {
  await createProgram().parseAsync();
} catch (error) {
  // Commander has already said what is wrong.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : MISUSED;
  else if (!(error instanceof OutputClosed)) {
    warn(`espalier: ${describeFailure(error)}`);
    process.exitCode = FAILED;
  }
}
