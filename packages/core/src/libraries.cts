// These take longer to load than all the rest, and many programs never need them. Only CommonJS can
// load a module on demand without waiting, which is why this one file is not an ES module.
declare function require(name: string): unknown;

export = {
  ajv: () => require("ajv/dist/2019.js") as typeof import("ajv/dist/2019.js"),
  formats: () => require("ajv-formats/dist/formats.js") as typeof import("ajv-formats/dist/formats.js"),
  addFormats: () => require("ajv-formats") as typeof import("ajv-formats"),
  equal: () => require("ajv/dist/runtime/equal.js"),
  ucs2length: () => require("ajv/dist/runtime/ucs2length.js"),
  re2js: () => require("re2js") as typeof import("re2js"),
};
