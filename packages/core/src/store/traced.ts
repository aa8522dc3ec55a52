import { READS, WRITES } from "../base/methods.js";
import { type Tracer, traceCall } from "../base/tracing.js";
import type { Fields } from "../input/objects.js";
import type { Model } from "../model/model.js";
import { createBuilder } from "../read/builder.js";

type Method = (...args: unknown[]) => Promise<unknown>;

/** Those that have ended once their promise settles. Streams and live queries have a span for each read instead. */
const TRACED = [...READS, ...WRITES, "transaction", "explain"];

/** Gives each of a front's calls a span. */
export function traced<Front extends object>(front: Front, tracer: Tracer, { resources }: Model): Front {
  const methods = front as Record<string, Method>;
  for (const method of TRACED.filter((name) => name in front)) {
    const plain = methods[method] as Method;
    methods[method] = async (...args) => {
      const named = typeof args[0] === "string" ? args[0] : (args[0] as Fields | undefined)?.type;
      // Any other text is the caller's own, and may be anything.
      const type = resources.get(named as string)?.name;
      return traceCall(tracer, { method, type }, () => plain(...args));
    };
  }
  return Object.assign(front, { from: (type: unknown) => createBuilder({ type }, methods.query as Method) });
}
