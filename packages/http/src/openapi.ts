// Describes the routes that any client can call, as far as one store's policy allows them.
import type { Fields, Inside, Resource } from "@espalier/core/backend";
import type { Settings } from "./options.js";
import { ERROR_CODES } from "./problem.js";
import { isIdText, PAGE_SIZE, PARAMETERS } from "./rest.js";

type Operation = keyof typeof PARAMETERS;

const TEXT = { type: "string" };
const COUNT = { type: "integer", minimum: 0 };
// As text, since generated clients would spread an object over several parameters.
const JSON_TEXT = { type: "string", contentMediaType: "application/json" };
const PATH = { type: "array", items: { type: ["string", "integer"] } };

const PROBLEM = {
  type: "object",
  properties: {
    title: TEXT,
    status: { type: "integer" },
    detail: TEXT,
    code: { type: "string", enum: ERROR_CODES },
    path: PATH,
    hint: TEXT,
    issues: {
      type: "array",
      items: { type: "object", properties: { path: PATH, message: TEXT, hint: TEXT }, required: ["path", "message"] },
    },
    outcomeUnknown: { type: "boolean", description: "The write may have been made." },
  },
  required: ["title", "status", "detail", "code", "path", "issues"],
};

const refTo = (section: string, name: string): Fields => ({ $ref: `#/components/${section}/${name}` });
const asJson = (schema: Fields): Fields => ({ content: { "application/json": { schema } } });

export function describeRoutes(inside: Inside, { basePath, limits }: Settings): Fields {
  const schemas: Record<string, Fields> = { "espalier.problem": PROBLEM };
  const paths = [...inside.model.resources.values()].flatMap((resource) => pathsOf(inside, resource, schemas));
  const limit = {
    ...COUNT,
    default: Math.min(PAGE_SIZE, limits.rows),
    ...(limits.rows !== Infinity && { maximum: limits.rows }),
  };
  const parameters: Record<(typeof PARAMETERS)[Operation][number], [Fields, string]> = {
    where: [JSON_TEXT, "A condition, as JSON."],
    select: [JSON_TEXT, "What to give in place of the attributes, as JSON."],
    order: [JSON_TEXT, "The order, as JSON."],
    if: [JSON_TEXT, "A condition that the stored resource has to meet, as JSON."],
    limit: [limit, "The size of the page."],
    after: [TEXT, "The `next` of an earlier page."],
    before: [TEXT, "The `previous` of an earlier page."],
    offset: [COUNT, "How many results come before the page."],
    total: [{ type: "boolean" }, "Also count the results on all pages."],
  };
  return {
    openapi: "3.1.0",
    info: { title: "Espalier API", version: String(inside.model.version) },
    servers: [{ url: basePath || "/" }],
    paths: Object.fromEntries(paths),
    components: {
      schemas,
      parameters: Object.fromEntries(
        Object.entries(parameters).map(([name, [schema, description]]) => [
          name,
          { name, in: "query", description, schema },
        ]),
      ),
      responses: {
        problem: {
          description: "An error.",
          content: { "application/problem+json": { schema: refTo("schemas", "espalier.problem") } },
        },
      },
    },
  };
}

/** A component's name has few characters to choose from. No two types get the same. */
function componentName({ name }: Resource): string {
  return name.replace(/[^a-zA-Z0-9_]/gu, (character) => `-${character.codePointAt(0)?.toString(16)}-`);
}

/** Adds the schemas that they use. */
function pathsOf(inside: Inside, resource: Resource, schemas: Record<string, Fields>): [string, Fields][] {
  const name = componentName(resource);
  const row = (purpose: "read" | "create" | "update"): Fields => {
    const component = purpose === "read" ? name : `${name}.${purpose}`;
    const { $schema: _, ...schema } = inside.describeRow(resource, purpose, `#/components/schemas/${component}`);
    const { required: __, anyOf: ___, ...optional } = schema;
    const attributes = Object.entries(schema.properties as Fields).filter(([field]) => resource.attributes.has(field));
    // An update's id is in its URL, and a select may give any keys.
    const shapes = {
      create: schema,
      update: optional,
      read: { ...optional, properties: Object.fromEntries(attributes), additionalProperties: true },
    };
    schemas[component] = shapes[purpose];
    return refTo("schemas", component);
  };
  const page = (): Fields => ({
    type: "object",
    properties: {
      items: { type: "array", items: row("read") },
      next: { type: ["string", "null"] },
      previous: { type: ["string", "null"] },
      total: COUNT,
    },
    required: ["items", "next", "previous"],
  });
  const operation = (method: string, kind: Operation, status: number, result?: () => Fields): [string, Fields][] => {
    if (!inside.allows(resource, kind === "list" ? "read" : kind)) return [];
    const body = (kind === "create" || kind === "update") && { requestBody: { required: true, ...asJson(row(kind)) } };
    const description = { list: "A page.", delete: "It is deleted." }[kind as string] ?? "The resource.";
    const responses = {
      [status]: { description, ...(result && asJson(result())) },
      default: refTo("responses", "problem"),
    };
    const parameters = PARAMETERS[kind].map((parameter) => refTo("parameters", parameter));
    return [[method, { operationId: `${kind}_${name}`, tags: [resource.name], parameters, ...body, responses }]];
  };
  const one = (): Fields => row("read");
  const ofList = [...operation("get", "list", 200, page), ...operation("post", "create", 201, one)];
  const ofOne = [
    ...operation("get", "read", 200, one),
    ...operation("patch", "update", 200, one),
    ...operation("delete", "delete", 204),
  ];
  const path = `/${encodeURIComponent(resource.name)}`;
  const items: [string, Fields][] = [];
  if (ofList.length > 0) items.push([path, Object.fromEntries(ofList)]);
  if (ofOne.length > 0)
    items.push([`${path}/{id}`, { parameters: [idParameter(resource)], ...Object.fromEntries(ofOne) }]);
  return items;
}

function idParameter(resource: Resource): Fields {
  const { hasListId, key } = resource;
  const schema = hasListId ? JSON_TEXT : { type: isIdText(resource) ? "string" : key[0]?.type };
  return {
    name: "id",
    in: "path",
    required: true,
    schema,
    ...(hasListId && { description: "The id's parts, as a JSON list." }),
  };
}
