import { defineConfig } from "vitest/config";

/** Statistical runs that take too long for `npm test`. */
const LONG = "tests/host/**/*.long.test.ts";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "host",
          include: ["tests/host/**/*.test.ts"],
          exclude: [LONG],
          testTimeout: 120_000,
          // A worker loads the source once for all its files.
          isolate: false,
        },
      },
      { test: { name: "long", include: [LONG], testTimeout: 600_000, hookTimeout: 600_000 } },
      {
        test: {
          name: "targets",
          include: ["tests/targets/**/*.test.ts"],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
