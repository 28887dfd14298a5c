import type { Reporter, TestModule, Vitest } from "vitest/node";
import { NEEDS_ELECTRON } from "./electron-runtime.js";

/** Closes a run by naming everything that was skipped, but for the tests that `-t` left out. */
export default class SkipReporter implements Reporter {
  #wanted: RegExp | undefined;

  onInit(vitest: Vitest): void {
    this.#wanted = vitest.config.testNamePattern;
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const inState = (state: string) => tests.filter((test) => test.result().state === state);
    const skipped = inState("skipped").filter(
      (test) => this.#wanted?.test(test.fullName.replaceAll(" > ", " ")) ?? true,
    );
    for (const test of skipped) console.log(`Skipped: ${test.module.relativeModuleId} > ${test.fullName}`);
    const isBarred = skipped.some((test) => !test.name.endsWith(NEEDS_ELECTRON));
    if (isBarred && process.env.CORNERBENCH_NO_SKIP) process.exitCode = 1;
    console.log(`${inState("passed").length} passed, ${inState("failed").length} failed, ${skipped.length} skipped`);
  }
}
