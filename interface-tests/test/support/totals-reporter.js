/** Ends the output with one plain line of totals, for tools that read the log. */
export class TotalsReporter {
  onTestRunEnd(modules, errors) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const passed = tests.filter((test) => test.result().state === "passed").length;
    const failed = tests.filter((test) => test.result().state === "failed").length;
    const broken = errors.length + modules.filter((module) => module.errors().length > 0).length;
    console.log(`${passed} passed, ${failed + broken} failed`);
  }
}
