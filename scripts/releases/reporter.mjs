import { writeFileSync } from "node:fs";

/** Saves a vitest run. Unlike the JSON reporter, it keeps the errors that belong to no test. */
export default class Reporter {
  onTestRunEnd(modules, unhandled) {
    const tests = modules.flatMap((module) =>
      Array.from(module.children.allTests(), (test) => ({
        name: `${module.relativeModuleId} > ${test.fullName}`,
        state: test.result().state,
      })),
    );
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const errors = [...unhandled, ...suites.flatMap((suite) => suite.errors())].map(({ message }) => message);
    writeFileSync("results.json", JSON.stringify({ tests, errors }));
  }
}
