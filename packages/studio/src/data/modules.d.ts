declare module "*.css";

// Its own types are missing from its exports.
declare module "lezer-json5" {
  export const parser: Parameters<typeof import("@codemirror/language").LRLanguage.define>[0]["parser"];
}
