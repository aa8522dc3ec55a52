// The routes that any client can call: `/:type` and `/:type/:id`.

import { EspalierError } from "@espalier/core";
import {
  canonicalJson,
  expected,
  type Fields,
  fieldsOfKey,
  invalidQuery,
  isPlainObject,
  type Json,
  quoted,
  type Resource,
} from "@espalier/core/backend";
import { withOthersJustArrived } from "./company.js";
import { Departure } from "./departure.js";
import { notFound, respond, respondWithJson } from "./problem.js";
import { checkMethod, parseJson, readBody, readParameters, type Visit } from "./request.js";
import { withRowLimit } from "./rows.js";

export const PAGE_SIZE = 100;

/** Each operation's parameters. */
export const PARAMETERS = {
  list: ["where", "select", "order", "limit", "after", "before", "offset", "total"],
  create: ["select"],
  read: ["select"],
  update: ["select", "if"],
  delete: ["if"],
} as const;

const HOLD_JSON = ["where", "select", "order", "if"];

export async function answerList(visit: Visit, resource: Resource): Promise<Response> {
  const { request, url, methods, limits } = visit;
  const type = resource.name;
  checkMethod(request, ["GET", "HEAD", "POST"]);
  if (request.method === "POST") {
    const options = { select: "*", ...parametersOf(visit, "create") };
    const created = (await methods.create?.(type, await readRow(visit), options)) as Fields;
    const id = options.select === "*" ? idIn(resource, created) : undefined;
    return respondWithJson(
      created,
      201,
      id === undefined ? {} : { location: `${url.pathname}/${encodeURIComponent(id)}` },
    );
  }
  const { after, before, offset, total, ...clauses } = parametersOf(visit, "list");
  const query = { type, limit: Math.min(PAGE_SIZE, limits.rows, visit.inside.limits.rows), ...clauses };
  const options = { after, before, offset, total, signal: new Departure(request) };
  return respondWithJson(await methods.page?.(withRowLimit(visit, query, false), options));
}

export async function answerOne(visit: Visit, resource: Resource, segment: string): Promise<Response> {
  const { request, methods } = visit;
  const type = resource.name;
  checkMethod(request, ["GET", "HEAD", "PATCH", "DELETE"]);
  const id = readId(resource, segment);
  const found = (result: unknown): unknown => {
    if (result === null) throw notFound(`${quoted(type)} has no resource with this id.`);
    return result;
  };
  if (request.method === "PATCH") {
    const options = { select: "*", ...parametersOf(visit, "update") };
    return respondWithJson(await methods.update?.(type, withId(resource, await readRow(visit), id), options));
  }
  if (request.method === "DELETE") {
    found(await methods.delete?.(type, id, { select: "*", ...parametersOf(visit, "delete") }));
    return respond(null, 204);
  }
  const query = { type, id, ...parametersOf(visit, "read") };
  await withOthersJustArrived();
  return respondWithJson(found(await methods.query?.(query, { signal: new Departure(request) })));
}

function parametersOf(visit: Visit, operation: keyof typeof PARAMETERS): Fields {
  const given = Object.entries(readParameters(visit, PARAMETERS[operation])) as [string, string][];
  return Object.fromEntries(given.map(([name, text]) => [name, readParameter(name, text)]));
}

function readParameter(name: string, text: string): unknown {
  if (HOLD_JSON.includes(name)) return parseJson(text, [name]);
  if (name === "after" || name === "before") return text;
  if (name === "total") {
    if (text === "true" || text === "false") return text === "true";
    throw invalidQuery([name], "Expected true or false.");
  }
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw invalidQuery([name], "Expected a whole number from 0.");
}

async function readRow(visit: Visit): Promise<Fields> {
  const row = await readBody(visit);
  if (isPlainObject(row)) return row;
  throw new EspalierError("invalid_resource", expected("an object", row));
}

/** An id of several parts is a JSON list. */
export function isIdText({ hasListId, key }: Resource): boolean {
  return !hasListId && !["integer", "number", "boolean"].includes(key[0]?.type as string);
}

/** What is no such id stays text, for the store to refuse. */
function readId(resource: Resource, segment: string): Json {
  if (resource.hasListId) return parseJson(segment, ["id"]) as Json;
  return !isIdText(resource) && /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false)$/.test(segment)
    ? JSON.parse(segment)
    : segment;
}

/** The row with the id of the URL in its fields. */
function withId(resource: Resource, row: Fields, id: Json): Fields {
  const parts = resource.hasListId ? id : [id];
  if (!Array.isArray(parts) || parts.length !== resource.key.length)
    throw invalidQuery(["id"], `Expected a list of ${resource.key.length} values.`);
  const fields = fieldsOfKey(resource, parts);
  for (const [name, value] of fields) {
    const given = Object.hasOwn(row, name) ? row[name] : value;
    if (canonicalJson((isPlainObject(given) ? (given.id ?? null) : given) as Json) !== canonicalJson(value))
      throw new EspalierError("invalid_resource", "The id differs from that in the URL.", {
        path: [name],
        hint: "Ids never change.",
      });
  }
  return { ...row, ...Object.fromEntries(fields) };
}

/** As it stands in a URL. Undefined if a relationship is part of it, since that is not among the attributes. */
function idIn({ key, hasListId }: Resource, attributes: Fields): string | undefined {
  const parts = key.map(({ name }) => attributes[name]);
  if (key.some(({ foreignKey }) => foreignKey)) return undefined;
  return hasListId ? JSON.stringify(parts) : String(parts[0]);
}
