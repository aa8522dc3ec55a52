// Spans, by OpenTelemetry's conventions for databases.
import { type Awaitable, andThen, recovering } from "./awaitable.js";
import { EspalierError } from "./errors.js";

type Attributes = Record<string, string | undefined>;

/** The part of an OpenTelemetry `Span` that a store uses. */
export interface Span {
  setAttributes(attributes: Attributes): unknown;
  setStatus(status: { code: number }): unknown;
  end(): void;
}

/** The part of an OpenTelemetry `Tracer` that a store uses. */
export interface Tracer {
  startActiveSpan<Work extends (span: Span) => unknown>(
    name: string,
    options: { kind: number; root: boolean; attributes: Attributes },
    work: Work,
  ): ReturnType<Work>;
}

const SPAN_KINDS = { internal: 0, client: 2 };
const ERROR_STATUS = 2;

export interface TracedCall {
  readonly method: string;
  readonly type: string | undefined;
  /** It is no part of whatever happens to be running. */
  readonly isRoot?: boolean;
}

export function traceCall<T>(
  tracer: Tracer,
  { method, type, isRoot }: TracedCall,
  work: () => Awaitable<T>,
): Awaitable<T> {
  return inSpan(tracer, { kind: SPAN_KINDS.internal, root: isRoot === true }, method, type, {}, work);
}

export interface TracedStatement {
  /** As the conventions name it, such as "postgresql". */
  readonly system: string;
  readonly operation: string;
  readonly table: string | undefined;
  /** Undefined if it may hold values. */
  readonly text: string | undefined;
}

export function traceStatement<T>(tracer: Tracer, statement: TracedStatement, work: () => Awaitable<T>): Awaitable<T> {
  const { system, operation, table, text } = statement;
  const more = { "db.system.name": system, ...(text !== undefined && { "db.query.text": text }) };
  return inSpan(tracer, { kind: SPAN_KINDS.client, root: false }, operation, table, more, work);
}

function inSpan<T>(
  tracer: Tracer,
  options: { kind: number; root: boolean },
  operation: string,
  target: string | undefined,
  more: Attributes,
  work: () => Awaitable<T>,
): Awaitable<T> {
  const summary = target ? `${operation} ${target}` : operation;
  const attributes = {
    "db.query.summary": summary,
    "db.operation.name": operation,
    ...(target && { "db.collection.name": target }),
    ...more,
  };
  return tracer.startActiveSpan(summary, { ...options, attributes }, (span) => {
    const settled = recovering(work, (error) => {
      if (error instanceof Error) noteFailure(span, error);
      span.end();
      throw error;
    });
    return andThen(settled, (result) => {
      span.end();
      return result;
    });
  });
}

/** A message is left out, since a callback's or a driver's may hold values. */
function noteFailure(span: Span, error: Error): void {
  const isOwn = error instanceof EspalierError;
  const state = isOwn ? (error.cause as { code?: unknown } | undefined)?.code : undefined;
  span.setAttributes({
    "error.type": isOwn ? error.code : error.name,
    ...(typeof state === "string" && { "db.response.status_code": state }),
  });
  span.setStatus({ code: ERROR_STATUS });
}
