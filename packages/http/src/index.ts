export { createHandler } from "./handler.js";
export type { CorsOptions, HandlerLimits, HandlerOptions, ServedStore } from "./options.js";
