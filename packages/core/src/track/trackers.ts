import { type Awaitable, andThen } from "../base/awaitable.js";
import { EspalierError, invalidQuery, type Path } from "../base/errors.js";
import type { Session } from "../contract/backend.js";
import type { ChangeLog, LogWindow, TrackerState } from "../contract/change-log.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { expected, readCount, readOptions } from "../input/objects.js";
import { resourceNamed } from "../model/lookup.js";
import type { Model, Resource } from "../model/model.js";
import type { Runner } from "../session/runner.js";
import type { TrackedChange, Tracker, Trackers } from "../types/tracker.js";
import { compareText, isStorableText } from "../values/text.js";

const LONGEST_NAME = 200;

export function createTrackers(model: Model, runner: Runner): Trackers {
  const list = async (): Promise<TrackerState[]> => runner.read(({ log }) => log.list());
  const write = <T>(prepare: () => (log: ChangeLog) => Awaitable<T>): Promise<T> =>
    runner.write(() => {
      const work = prepare();
      return { full: async ({ log }) => work(log) };
    });

  function trackerFor({ name, types }: Omit<TrackerState, "isPaused">): Tracker {
    const found = <T>(outcome: T | false | undefined): T => {
      if (outcome) return outcome;
      throw new EspalierError("not_found", `The tracker ${quoted(name)} has been dropped.`);
    };
    const change = async (prepare: () => (log: ChangeLog) => Awaitable<boolean>): Promise<void> =>
      void (await write(() => {
        const work = prepare();
        return (log) => andThen(work(log), found);
      }));
    return {
      name,
      types: [...types],
      async changes(options = {}) {
        const window = readWindow(options, types);
        const read = async ({ log }: Session): Promise<TrackedChange[]> => found(await log.read(name, window));
        // A store may number its entries as they are first read, so this counts as a write.
        return runner.write(() => ({ quick: read, full: read }));
      },
      pause: () => change(() => (log) => log.setPaused(name, true)),
      resume: () => change(() => (log) => log.setPaused(name, false)),
      isTracking: async () => !found((await list()).find((state) => state.name === name)).isPaused,
      clear: (options = {}) =>
        change(() => {
          const given = readOptions(options, ["through"], "invalid_query", ["options"]);
          // An undefined `through` must not pass for "everything".
          const through =
            "through" in given
              ? readCount(given.through, "invalid_query", ["options", "through"])
              : Number.MAX_SAFE_INTEGER;
          return (log) => log.clear(name, through);
        }),
    };
  }

  return {
    create: (givenName, givenTypes) =>
      write(() => {
        const [name, resources] = [readName(givenName), readTracked(model, givenTypes)];
        return async (log) => {
          if (await log.create(name, resources))
            return trackerFor({ name, types: resources.map((resource) => resource.name) }) as never;
          throw new EspalierError("conflict", `There is already a tracker named ${quoted(name)}.`, {
            path: ["name"],
            hint: "Use trackers.get.",
          });
        };
      }),
    async get(givenName) {
      const name = readName(givenName);
      const state = (await list()).find((other) => other.name === name);
      return state ? trackerFor(state) : null;
    },
    list: async () => (await list()).sort((a, b) => compareText(a.name, b.name)).map(trackerFor),
    async drop(givenName) {
      await write(() => {
        const name = readName(givenName);
        return (log) => log.drop(name);
      });
    },
  };
}

function readName(input: unknown): string {
  if (typeof input === "string" && input !== "" && input.length <= LONGEST_NAME && isStorableText(input)) return input;
  throw invalidQuery(["name"], `Expected a name of 1 to ${LONGEST_NAME} characters.`);
}

function readTracked(model: Model, input: unknown): Resource[] {
  if (!Array.isArray(input) || input.length === 0)
    throw invalidQuery(["types"], "Expected a list of one or more types.");
  const resources = Array.from(input, (name, i) => {
    const resource = resourceNamed(model, name, "invalid_query", ["types", i]);
    if (resource.isSource)
      throw invalidQuery(["types", i], `${quoted(name)} comes from a source, so it can't be tracked.`);
    return resource;
  });
  return [...new Set(resources)];
}

function readWindow(input: unknown, tracked: readonly string[]): LogWindow {
  const { after, limit, types } = readOptions(input, ["after", "limit", "types"], "invalid_query", ["options"]);
  return {
    after: readCount(after ?? 0, "invalid_query", ["options", "after"]),
    limit: limit === undefined ? undefined : readCount(limit, "invalid_query", ["options", "limit"]),
    types: types === undefined ? undefined : readTypes(types, tracked, ["options", "types"]),
  };
}

function readTypes(input: unknown, tracked: readonly string[], path: Path): string[] {
  if (!Array.isArray(input)) throw invalidQuery(path, expected("a list of types", input));
  return Array.from(input, (name, i) => {
    if (tracked.includes(name)) return name;
    throw invalidQuery([...path, i], "The tracker does not track this type.", didYouMean(String(name), tracked));
  });
}
