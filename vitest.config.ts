import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.{ts,tsx}", "test/**/*.test.ts"],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    // A guard against hangs only. Speed is measured by the benchmark.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Packages load from dist/, which this brings up to date with their source first.
    globalSetup: "test/compile-sources.ts",
    forceRerunTriggers: ["**/{packages,apps}/*/src/**"],
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
