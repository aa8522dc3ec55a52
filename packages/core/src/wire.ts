// What the HTTP handler and its client share. It loads nothing that parses or validates, so that the client stays small.
export { type ErrorCode, EspalierError, type Issue, invalidQuery, type Path, storeClosed } from "./base/errors.js";
export { READS, WRITES } from "./base/methods.js";
export { isPlainObject, isRecord } from "./input/objects.js";
export { Delivery, liveQueryOf } from "./live/subscribers.js";
export { createBuilder } from "./read/builder.js";
export { checkSignal } from "./session/signals.js";
export type { Hiding } from "./types/policy.js";
export type { BatchCall, RemoteStore } from "./types/remote.js";
export { skip } from "./types/skip.js";
export type { Signal } from "./types/store.js";
export type { Problem, Special, StreamEvent } from "./types/wire.js";
