import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Model, optimistic, task, trackDirty } from "mobx-settle";
import { expect, onTestFinished, test, vi } from "vitest";

/** A server that holds each request until the test answers it. */
async function serve() {
  const open = new Map<string, ServerResponse>();
  const server = createServer((request, response) => open.set(request.url!, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return {
    arrival: (path: string) => vi.waitUntil(() => open.get(path), { timeout: 20_000, interval: 5 }),
    async get(path: string, signal?: AbortSignal) {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { signal });
      if (!response.ok) throw new Error(`${response.status}`);
      return response.text();
    },
  };
}

test("a newer run aborts the older request, and a dropped connection is an error", async () => {
  const { arrival, get } = await serve();
  const model = new (Model({ text: "" }))();
  const load = task(
    model,
    (signal, path: string) => get(path, signal),
    (text) => (model.text = text),
  );
  const older = load.run("/old");
  const closed = once(await arrival("/old"), "close");
  const newer = load.run("/new");
  await closed;
  (await arrival("/new")).end("new");
  expect([await older, await newer, model.text]).toEqual(["cancelled", "done", "new"]);
  const broken = load.run("/broken");
  (await arrival("/broken")).destroy();
  expect([await broken, load.error, model.text]).toEqual(["failed", expect.any(TypeError), "new"]);
});

test("of three optimistic edits, only the one that the server refuses goes back", async () => {
  const { arrival, get } = await serve();
  const model = new (Model({ a: 0, b: 0, c: 0 }))();
  const dirty = trackDirty(model);
  const keys = ["a", "b", "c"] as const;
  const edits = Promise.allSettled(
    keys.map((key) =>
      optimistic(
        () => model[key]++,
        () => get(`/${key}`),
      ),
    ),
  );
  for (const key of keys.toReversed())
    (await arrival(`/${key}`)).writeHead(key === "b" ? 409 : 200).end();
  expect((await edits).map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect([model.toJSON(), dirty.paths]).toEqual([{ a: 1, b: 0, c: 1 }, ["/a", "/c"]]);
});
