import { type Inside, insideOf, invalidSchema, type Model } from "@espalier/core/backend";
import { answerCall, SERVED } from "./calls.js";
import { withCors } from "./cors.js";
import { OpenAnswers } from "./events.js";
import { describeRoutes } from "./openapi.js";
import { type HandlerOptions, readSettings, type Settings } from "./options.js";
import { notFound, respond, respondWithError, respondWithJson } from "./problem.js";
import { checkMethod, decodeSegment, type Methods, readParameters, type Visit } from "./request.js";
import { answerList, answerOne } from "./rest.js";

/** Serves a store through the Fetch API. It throws `invalid_schema` for bad options. The handler itself never throws. */
export function createHandler(options: HandlerOptions): (request: Request) => Promise<Response> {
  const handler = new Handler(readSettings(options));
  return (request) => handler.handle(request);
}

class Handler {
  private readonly answers = new OpenAnswers();
  private checkedModel: Model | undefined;

  constructor(private readonly settings: Settings) {
    if (typeof settings.store !== "function") this.admit(settings.store);
  }

  async handle(request: Request): Promise<Response> {
    const { cors, onError } = this.settings;
    const report = (error: unknown): void => {
      try {
        onError(error, request);
      } catch {
        // The client still has to get its answer.
      }
    };
    let response: Response;
    try {
      response = await this.answer(request, report);
    } catch (error) {
      response = respondWithError(error, report);
    }
    if (request.method === "HEAD") response = new Response(null, response);
    return cors ? withCors(cors, request, response) : response;
  }

  private async answer(request: Request, report: Visit["report"]): Promise<Response> {
    const { basePath, store: given, limits } = this.settings;
    const url = new URL(request.url);
    if (!url.pathname.startsWith(`${basePath}/`)) throw notFound("There is no such route.");
    // A browser asks this with no credentials.
    if (request.method === "OPTIONS") return respond(null, 204);
    const store = typeof given === "function" ? await given(request) : given;
    if (isResponse(store)) return store;
    const inside = this.admit(store);
    const visit = { request, url, inside, methods: this.limited(store as unknown as Methods, inside), limits, report };
    return this.route(
      visit,
      url.pathname
        .slice(basePath.length + 1)
        .split("/")
        .map(decodeSegment),
    );
  }

  private route(visit: Visit, [first = "", id, ...rest]: readonly string[]): Response | Promise<Response> {
    const resource = visit.inside.model.resources.get(first);
    if (resource && id !== "" && rest.length === 0)
      return id === undefined ? answerList(visit, resource) : answerOne(visit, resource, id);
    if (!first.startsWith("$") || id !== undefined) throw notFound("There is no such route.");
    if (first !== "$openapi.json") return answerCall(visit, first.slice(1), this.answers);
    checkMethod(visit.request, ["GET", "HEAD"]);
    readParameters(visit, []);
    return respondWithJson(describeRoutes(visit.inside, this.settings));
  }

  private admit(store: unknown): Inside {
    const { trusted, types } = this.settings;
    const inside = insideOf(store);
    if (!inside) throw invalidSchema(["store"], "Expected a store or a Response.");
    if (!inside.isRestricted && !trusted)
      throw invalidSchema(
        ["store"],
        "This store has no policy, so any client could read and change everything.",
        "Call restrict on it, or set trusted: true.",
      );
    const { model } = inside;
    if (
      model !== this.checkedModel &&
      (model.resources.size !== types.length || !types.every((type) => model.resources.has(type)))
    )
      throw invalidSchema(
        ["schema"],
        "The store has other types than this schema.",
        "To serve fewer, leave them out of the policy.",
      );
    this.checkedModel = model;
    return inside;
  }

  private limited(store: Methods, inside: Inside): Methods {
    const { storeLimits, limits } = this.settings;
    const methods = inside.limited(storeLimits, limits.queryTimeout) as Methods;
    if (store === inside.methods) return methods;
    // A method that somebody has wrapped must not be passed by.
    const wrapped = [...SERVED, "transaction"].filter((name) => store[name] !== (inside.methods as Methods)[name]);
    return {
      ...methods,
      ...Object.fromEntries(wrapped.map((name) => [name, (...args: unknown[]) => store[name]?.(...args)])),
    };
  }
}

/** Adapters bring classes of their own. */
function isResponse(value: unknown): value is Response {
  return typeof (value as Partial<Response> | null | undefined)?.status === "number";
}
