// `cargo xtask web --check` and `--measure` serve the site, and set these variables.

import { env } from "node:process";
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  outputDir: `${env.ISOTROPE_SITE}-tests`,
  reporter: "list",
  workers: 1,
  forbidOnly: true,
  // These only end a hang. No test is about speed.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: env.ISOTROPE_ADDRESS,
    launchOptions: { executablePath: env.CHROMIUM, args: ["--disable-quic"] },
  },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "measure", testMatch: "measure.ts" },
  ],
});
