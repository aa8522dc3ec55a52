import { invalidSchema } from "../base/errors.js";
import { arrival, notFetched } from "../base/loading.js";
import type { Tracer } from "../base/tracing.js";
import { type Limits, resolveLimits } from "../input/limits.js";
import { expected, type Fields, isRecord, readDuration, readObject, readOptions } from "../input/objects.js";
import type { Model } from "../model/model.js";
import type { PrecompiledValidator, Validator } from "../types/validator.js";
import { compileModel, isProvisional } from "./compile.js";
import { isPrecompiled } from "./precompiled.js";

const KEYS = ["initialData", "limits", "lockTimeout", "now", "queryTimeout", "sources", "tracer", "validator"];
export const DEFAULT_LOCK_TIMEOUT = 10_000;

/** A checked schema and the settings that every store has. */
export interface Settings {
  readonly model: Model;
  readonly limits: Limits;
  readonly lockTimeout: number;
  readonly queryTimeout: number;
  readonly initialData: unknown;
  /** `config.now`. */
  readonly now?: (() => unknown) | undefined;
  readonly tracer?: Tracer | undefined;
  /** Set where the schema needs libraries that have to be fetched. It gives a promise until they are there, and have checked it. */
  readonly awaited?: (() => Promise<void> | undefined) | undefined;
  /** By type. */
  readonly sources: ReadonlyMap<string, () => unknown>;
}

/** Checks that a config has only the common keys and a store's own. */
export function readConfig(config: unknown, ownKeys: readonly string[]): Fields {
  return config === undefined ? {} : readOptions(config, [...KEYS, ...ownKeys], "invalid_schema", ["config"]);
}

export function resolveSettings(
  schema: unknown,
  config: Fields,
  mappedFields: readonly string[] = [],
  opaqueFields: readonly string[] = [],
): Settings {
  const { initialData } = config;
  const now = config.now as Settings["now"];
  if (now !== undefined && typeof now !== "function")
    throw invalidSchema(["config", "now"], expected("a function", now));
  const lockTimeout = readDuration(config.lockTimeout, DEFAULT_LOCK_TIMEOUT, "invalid_schema", [
    "config",
    "lockTimeout",
  ]);
  const queryTimeout = readDuration(config.queryTimeout, Infinity, "invalid_schema", ["config", "queryTimeout"]);
  const sources = readSources(config.sources);
  const options = {
    validator: readValidator(config.validator),
    mappedFields,
    opaqueFields,
    sources: [...sources.keys()],
  };
  const model = compileModel(schema, options);
  const awaited = isProvisional(model)
    ? afterArrival(() => compileModel(JSON.parse(model.source), options))
    : undefined;
  return {
    model,
    limits: resolveLimits(config.limits),
    lockTimeout,
    queryTimeout,
    initialData,
    now,
    tracer: readTracer(config.tracer),
    awaited,
    sources,
  };
}

function readSources(input: unknown = {}): Settings["sources"] {
  const sources = new Map<string, () => unknown>();
  for (const [type, source] of Object.entries(readObject(input, "invalid_schema", ["config", "sources"]))) {
    if (typeof source !== "function") throw invalidSchema(["config", "sources", type], expected("a function", source));
    sources.set(type, source as () => unknown);
  }
  return sources;
}

function afterArrival(compile: () => Model): () => Promise<void> | undefined {
  let checking: Promise<void> | undefined;
  let hasPassed = false;
  const run = async (): Promise<void> => {
    try {
      await arrival();
      if (isProvisional(compile())) throw notFetched();
      hasPassed = true;
    } finally {
      checking = undefined;
    }
  };
  return () => {
    if (!hasPassed) checking ??= run();
    return checking ?? arrival();
  };
}

function readTracer(input: unknown): Tracer | undefined {
  if (input === undefined || typeof (input as Partial<Tracer> | null)?.startActiveSpan === "function")
    return input as Tracer | undefined;
  throw invalidSchema(["config", "tracer"], expected("an OpenTelemetry tracer", input));
}

function readValidator(input: unknown): Validator | PrecompiledValidator | undefined {
  if (isPrecompiled(input)) return input;
  if (input === undefined || (isRecord(input) && typeof input.compile === "function"))
    return input as Validator | undefined;
  throw invalidSchema(["config", "validator"], expected("an Ajv instance", input));
}
