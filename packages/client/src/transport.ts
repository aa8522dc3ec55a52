// Sends calls, and turns whatever goes wrong into an EspalierError.
import {
  checkSignal,
  type ErrorCode,
  EspalierError,
  type Problem,
  type Signal,
  type StreamEvent,
} from "@espalier/core/wire";

type HeaderFields = Readonly<Record<string, string>> | Headers;

/** The last argument of `createRemoteStore`. */
export interface RemoteOptions {
  /** For every request. A function is asked each time, also when a live query reconnects. */
  readonly headers?: HeaderFields | (() => HeaderFields | Promise<HeaderFields>) | undefined;
  /** In place of the global one. A handler will do. */
  readonly fetch?: ((request: Request) => Promise<Response>) | undefined;
}

/** In milliseconds. A handler sends something three times as often. */
const LONGEST_SILENCE = 45_000;

/** For an answer that comes from something in front of the handler. */
const CODES: Readonly<Record<number, ErrorCode>> = {
  401: "forbidden",
  403: "forbidden",
  408: "timeout",
  413: "limit_exceeded",
  429: "limit_exceeded",
  504: "timeout",
};

const EVENT_KEYS = ["result", "items", "error", "done"];

/** The errors that only say to come back later. */
export const tooBusy = new WeakSet<object>();

export function errorOf({ code, detail, ...details }: Problem): EspalierError {
  return Object.assign(new EspalierError(code, details.issues[0]?.message ?? "", details), { message: detail });
}

/** One request, which a signal can end. */
export class Exchange {
  private readonly controller = new AbortController();
  /** A Request follows its signal only for as long as something holds it. */
  protected request: Request | undefined;

  constructor(
    private readonly url: string,
    private readonly options: RemoteOptions,
    private readonly isWrite: boolean,
    private readonly signal?: Signal,
  ) {}

  async result(body: string): Promise<unknown> {
    try {
      const response = await this.send(body);
      return this.eventFrom(await this.awaiting(response.text())).result;
    } finally {
      this.release();
    }
  }

  /** Each comes with its text. */
  async *events(body: string): AsyncGenerator<[StreamEvent, string]> {
    try {
      const reader = (await this.send(body)).body?.pipeThrough(new TextDecoderStream(), this.controller).getReader();
      let isSilent = true;
      for (let unfinished = ""; reader; ) {
        const timer = setTimeout(this.abort, LONGEST_SILENCE);
        const { value } = await this.awaiting(reader.read()).finally(() => clearTimeout(timer));
        if (value === undefined) break;
        const lines = value.split("\n");
        lines[0] = unfinished + lines[0];
        unfinished = lines.pop() as string;
        for (const line of lines.filter((each) => each.startsWith("data:"))) {
          isSilent = false;
          yield [this.eventFrom(line.slice(5)), line];
        }
      }
      if (isSilent) throw this.strangeAnswer();
    } finally {
      this.release();
      this.abort();
    }
  }

  private eventFrom(text: string): StreamEvent {
    try {
      const event = JSON.parse(text);
      if (text === "{}" || EVENT_KEYS.some((key) => key in event)) return event;
    } catch {}
    throw this.strangeAnswer();
  }

  /** A wrong address, or a sign-in page, may well answer with status 200. */
  private strangeAnswer(): EspalierError {
    return new EspalierError("unavailable", "The answer is not a handler's.", { outcomeUnknown: this.isWrite });
  }

  private readonly abort = (): void => this.controller.abort();

  private release(): void {
    this.signal?.removeEventListener("abort", this.abort);
  }

  private async send(body: string): Promise<Response> {
    const { headers: given, fetch: send = fetch } = this.options;
    const headers = new Headers(typeof given === "function" ? await given() : given);
    headers.set("content-type", "application/json");
    checkSignal(this.signal);
    this.signal?.addEventListener("abort", this.abort);
    const request = new Request(this.url, { method: "POST", headers, body, signal: this.controller.signal });

    this.request = request;
    const response = await this.awaiting((async () => send(request))());
    if (response.ok) return response;
    const { status } = response;
    const problem = (await response.json().catch(() => null)) as Problem | null;
    checkSignal(this.signal);
    const error =
      problem?.code && Array.isArray(problem.issues)
        ? errorOf(problem)
        : new EspalierError(CODES[status] ?? "unavailable", `The server answered with status ${status}.`, {
            outcomeUnknown: this.isWrite && status >= 500,
          });
    if (status === 429) tooBusy.add(error);
    throw error;
  }

  private async awaiting<T>(answer: Promise<T>): Promise<T> {
    try {
      return await answer;
    } catch (cause) {
      checkSignal(this.signal);
      const wasSent = (cause as { cause?: { code?: unknown } } | undefined)?.cause?.code !== "ECONNREFUSED";
      throw new EspalierError("unavailable", "The server's answer did not arrive.", {
        cause,
        outcomeUnknown: this.isWrite && wasSent,
      });
    }
  }
}
