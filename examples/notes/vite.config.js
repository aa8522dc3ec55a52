export default {
  // It finds its WebAssembly file by its own address, which pre-bundling would change.
  optimizeDeps: { exclude: ["@sqlite.org/sqlite-wasm"], include: ["espalier > re2js"] },
};
