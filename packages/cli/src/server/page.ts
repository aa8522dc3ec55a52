// Serves the studio's prebuilt page.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { newSecret } from "./gate.js";

const TYPES: Readonly<Record<string, string>> = {
  "index.html": "text/html",
  "main.js": "text/javascript",
  "main.css": "text/css",
  "icon.svg": "image/svg+xml",
  "licences.txt": "text/plain",
};

/** The editor adds a style sheet of its own, which the nonce lets in. */
const policyWith = (nonce: string): string =>
  `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'`;

export async function pageFile(name: string): Promise<Response> {
  if (!Object.hasOwn(TYPES, name)) return new Response("There is no such file.", { status: 404 });
  const text = await readFile(createRequire(import.meta.url).resolve(`#studio/${name}`), "utf8");
  const nonce = newSecret();
  return new Response(name === "index.html" ? text.replace("{nonce}", nonce) : text, {
    headers: {
      "content-type": `${TYPES[name]}; charset=utf-8`,
      "content-security-policy": policyWith(nonce),
      "referrer-policy": "no-referrer",
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-resource-policy": "same-origin",
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
    },
  });
}
