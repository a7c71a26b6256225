import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";
import type axe from "axe-core";
import { build } from "vite";

const axePath = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** Fails on any console error or warning, failed request, or request outside the built site. */
export const test = base.extend({
  page: async ({ page, baseURL }, run) => {
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("console", (message) => {
      if (["error", "warning"].includes(message.type())) complaints.push(message.text());
    });
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(baseURL!) && !/^(data|blob):/.test(url))
        complaints.push(`Requested ${url}`);
    });
    page.on("response", (response) => {
      if (response.status() >= 400) complaints.push(`${response.status()} for ${response.url()}`);
    });
    await run(page);
    expect(complaints).toEqual([]);
  },
});

/**
 * Runs axe in both colour schemes, in the page and in each frame in use. Reduced motion keeps it
 * from judging a colour in transit.
 */
export async function expectAccessible(page: Page) {
  const frames = [page.mainFrame()];
  for (const element of await page.locator("iframe:not([inert])").elementHandles())
    frames.push((await element.contentFrame())!);
  for (const frame of frames) await frame.addScriptTag({ path: axePath });
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const frame of frames) {
      const findings = await frame.evaluate(async () => {
        const { run } = (window as unknown as { axe: typeof axe }).axe;
        // A sandboxed frame cannot answer the page's axe, so each runs its own.
        const { violations } = await run({ iframes: false });
        return violations
          .filter(({ impact }) => impact === "serious" || impact === "critical")
          .flatMap(({ id, nodes }) =>
            nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
          );
      });
      expect(findings, colorScheme).toEqual([]);
    }
  }
}

export const overflowOf = (page: Page) =>
  page.evaluate(() => {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = document.documentElement;
    return { x: scrollWidth - clientWidth, y: scrollHeight - clientHeight };
  });

export async function expectNoSidewaysScroll(page: Page) {
  await expect.poll(async () => (await overflowOf(page)).x).toBe(0);
}

const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Forms</title>
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
<body style="font-family: system-ui; background: Canvas"><div id="root"></div>`;

/** Builds the app in a folder once, and gives a function that opens it. */
export function fixture(folder: string) {
  let script: string;
  test.beforeAll(async () => {
    const input = fileURLToPath(new URL(`${folder}/main.tsx`, import.meta.url));
    const built: any = await build({
      logLevel: "error",
      build: { write: false, rolldownOptions: { input, output: { codeSplitting: false } } },
    });
    script = built.output[0].code;
  });
  return async (page: Page, query = "") => {
    await page.route(/\/fixture\?/, (route) =>
      route.fulfill({ contentType: "text/html", body: HTML }),
    );
    await page.goto(`fixture?${query}`);
    await page.addScriptTag({ content: script, type: "module" });
    await page.getByRole("heading").waitFor();
  };
}
