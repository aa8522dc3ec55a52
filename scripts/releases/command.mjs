// Compares what the commands' help says that they accept.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { binOf } from "./workspace.mjs";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

function factsOfOption(line) {
  const [, flags, value, text] = /^ {2}(-[\w-]+(?:, -[\w-]+)?)( [<[]\S+)?(.*)/.exec(line);
  const names = flags.split(", ");
  const name = names.at(-1);
  const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
  // A default that is described in words is left to the release's tests.
  const preset = /default: ("[^"]*"|[\d.]+|true|false)\)/.exec(text)?.[1];
  return [
    ...names.slice(0, -1).map((short) => `${short} for ${name}`),
    ...(value ? [`${name} with a value`] : []),
    ...(value?.startsWith(" <") ? [] : [name]),
    ...choices.map((choice) => `${name} ${choice}`),
    ...(preset ? [`${name} with the default ${preset}`] : []),
  ];
}

/** A line for each thing that a command, or one below it, accepts. */
async function factsOf(bin, words) {
  const { stdout } = await promisify(execFile)(process.execPath, [bin, ...words.slice(1), "--help"]);
  const help = stdout.replace(/\n {4,}/g, " ");
  const usage = /^Usage: .*/.exec(help)[0].replace("[options]", "");
  const [required, optional] = [/</g, /\[/g].map((mark) => usage.match(mark)?.length ?? 0);
  const facts = [
    ...range(required, usage.includes("...") ? 9 : required + optional).map((count) => `with ${count} arguments`),
    ...help.match(/^ {2}-.*/gm).flatMap(factsOfOption),
  ].map((fact) => `${words.join(" ")} ${fact}`);

  const commands = help.match(/^Commands:\n(?: {2}.*\n?)+/m)?.[0].match(/(?<=^ {2})[\w-]+/gm) ?? [];
  const below = commands.map((name) => (name === "help" ? `${words.join(" ")} help` : factsOf(bin, [...words, name])));
  return [...facts, ...(await Promise.all(below)).flat()];
}

export async function checkCommand(released, current) {
  const faults = [];
  for (const old of released.values()) {
    for (const name of Object.keys(old.bin ?? {})) {
      const bin = binOf(current.get(old.name) ?? {}, name);
      const [before, now] = [await factsOf(binOf(old, name), [name]), bin ? await factsOf(bin, [name]) : []];
      faults.push(...before.filter((fact) => !now.includes(fact)).map((fact) => `${old.name}: \`${fact}\` is gone.`));
    }
  }
  return faults;
}
