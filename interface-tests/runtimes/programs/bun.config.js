export default {
  resolve: { alias: { "@espalier/core": "espalier" } },
  test: { include: ["programs/bun-suite.js"], testTimeout: 60_000 },
};
