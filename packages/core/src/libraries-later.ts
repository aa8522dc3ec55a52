// Takes the place of libraries.cts in a bundle for a browser, which then fetches each only when it is needed.
const commonJs = (module: object): unknown => {
  const { default: exported } = module as { default?: object };
  return exported && "__esModule" in exported ? exported : module;
};

export default {
  ajv: () => import("ajv/dist/2019.js").then(commonJs),
  formats: () => import("ajv-formats/dist/formats.js").then(commonJs),
  addFormats: () => import("ajv-formats").then(commonJs),
  equal: () => import("ajv/dist/runtime/equal.js").then(commonJs),
  ucs2length: () => import("ajv/dist/runtime/ucs2length.js").then(commonJs),
  re2js: () => import("re2js"),
  arriveLater: true,
};
