// Prints this process's peak resident memory, in kilobytes, as it exits.
import { readFileSync } from "node:fs";

// On Linux, maxRSS carries over the size of the process that started this one.
const peak = () =>
  process.platform === "linux"
    ? /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]
    : process.resourceUsage().maxRSS;

process.on("exit", () => console.error(peak()));
