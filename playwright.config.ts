import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  const found = process.env.CHROMIUM_PATH ?? onPath;
  if (!found) throw new Error("Chromium was not found. Put it on PATH, or set CHROMIUM_PATH.");
  return found;
}

const port = Number(process.env.DEMO_PORT ?? 4173);
const results = `test-results/${port}`;
const site = `demo-dist/test-${port}`;
// Served from a sub-folder, as a static host would.
const baseURL = `http://127.0.0.1:${port}/course/`;

export default defineConfig({
  testDir: "test/browser",
  outputDir: results,
  reporter: "list",
  forbidOnly: !!process.env.CI,
  timeout: 90_000,
  workers: 1,
  use: {
    baseURL,
    viewport: { width: 1280, height: 800 },
    launchOptions: { executablePath: findChromium(), args: ["--disable-quic"] },
  },
  webServer: {
    command: `vite build --outDir ${site} && vite preview --outDir ${site} --base /course/ --host 127.0.0.1 --port ${port} --strictPort`,
    url: baseURL,
    timeout: 180_000,
  },
});
