// Lets only the studio's own page in.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { LOOPBACK } from "./listen.js";

export const newSecret = (): string => randomBytes(18).toString("base64url");

export class Gate {
  /** Every path starts with it. A cookie would also go to other ports of this machine. */
  readonly token = newSecret();
  private ticket: string | undefined;

  /** A path that leads in once. Other users can read the arguments of the program that opens a browser. */
  newTicket(): string {
    this.ticket = newSecret();
    return `/${this.ticket}`;
  }

  /** Undefined lets the request in. */
  refusal({ url, headers }: Request): Response | undefined {
    const { origin, hostname, pathname } = new URL(url);
    // A web page can point its own name at this machine, and would then count as the same site.
    if (!LOOPBACK.test(hostname)) return new Response("The studio answers only to a loopback name.", { status: 421 });
    if ((headers.get("origin") ?? origin) !== origin)
      return new Response("Another site may not call the studio.", { status: 403 });
    const [, first = "", rest] = pathname.split("/");
    const hasTicket = this.ticket !== undefined && isSame(first, this.ticket);
    if (hasTicket) this.ticket = undefined;
    else if (!isSame(first, this.token))
      return new Response("Open the address that espalier studio has printed.", { status: 403 });
    return hasTicket || rest === undefined
      ? new Response(null, { status: 303, headers: { location: `/${this.token}/` } })
      : undefined;
  }
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
