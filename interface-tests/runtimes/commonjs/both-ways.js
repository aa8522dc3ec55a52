// Prints whether the two copies differ, and whether each knows the other's errors.
const required = require("espalier");
const { createMemoryStore } = require("espalier/memory");

import("espalier").then(async (imported) => {
  const error = await createMemoryStore({ resources: { notes: {} } })
    .query({ type: "none" })
    .catch((thrown) => thrown);
  const own = new imported.EspalierError("conflict", "No.");
  console.log(
    required.EspalierError !== imported.EspalierError,
    error instanceof imported.EspalierError,
    own instanceof required.EspalierError,
  );
});
