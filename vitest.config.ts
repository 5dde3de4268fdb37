import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Under GitHub Actions ssg prints annotations too, which only their own test expects.
    env: { GITHUB_ACTIONS: "" },
    maxWorkers: "100%",
    // Only a guard against hanging. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
    // The compiled package runs as users get it, untouched by Vite.
    server: { deps: { external: [/\/lib\//] } },
  },
});
