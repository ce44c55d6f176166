import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      { test: { name: "host", include: ["tests/host/**/*.test.ts"], testTimeout: 120_000 } },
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
