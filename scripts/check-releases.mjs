// Proves that a built checkout keeps what each release gave. See docs/development.md.
// The truth comes from git history, so no change to the checkout can hide a removal.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkCommand } from "./releases/command.mjs";
import { checkExports } from "./releases/exports.mjs";
import { buildRelease } from "./releases/history.mjs";
import { RELEASES } from "./releases/list.mjs";
import { buildStores } from "./releases/stores.mjs";
import { faultsOf, runTests } from "./releases/tests.mjs";
import { packagesIn, ROOT } from "./releases/workspace.mjs";

/** Gives the faults. The tests are slow, so they run only once the names and types are right. */
async function check(release, scratch) {
  const [released, current] = [buildRelease(release.commit, join(scratch, "release")), packagesIn(ROOT)];
  const stores = buildStores(release, current, join(scratch, "stores"));
  const faults = [
    ...(await checkExports(released, current, scratch)),
    ...(await checkCommand(released, current)),
    ...stores.faults,
  ];
  if (faults.length > 0 || process.argv.includes("--no-tests")) return faults;

  const runs = {
    "the current build": runTests(release, [...release.suite, ...release.tests], current, join(scratch, "build")),
    "the released stores": runTests(release, release.suite, stores.packages, join(scratch, "stores")),
  };
  return faultsOf(runs, release.corrected);
}

for (const release of RELEASES) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "espalier-release-")));
  try {
    const faults = await check(release, scratch);
    if (faults.length === 0) console.log(`Nothing from ${release.version} is broken.`);
    else {
      console.error([`This checkout breaks ${release.version}:`, ...faults].join("\n- "));
      process.exitCode = 1;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
