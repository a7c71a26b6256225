// This file runs in Node.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type { Plugin } from "vite";

export interface RunningRelay {
  readonly url: string;
  close(): Promise<void>;
}

/** Any site that a browser has open can reach 127.0.0.1, so the relay checks who is asking. */
export async function startRelay(
  isAllowed: (origin: string) => boolean,
  port = 0,
): Promise<RunningRelay> {
  const [{ WebSocketServer }, { docs, setupWSConnection }] = await Promise.all([
    import("ws"),
    import("@y/websocket-server/utils"),
  ]);
  const server = new WebSocketServer({
    host: "127.0.0.1",
    port,
    verifyClient: ({ origin }: { origin: string }) => isAllowed(origin),
  });
  server.on("connection", (socket, request) => {
    socket.on("error", () => socket.terminate());
    setupWSConnection(socket, request);
  });
  await once(server, "listening");
  return {
    url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      for (const socket of server.clients) socket.terminate();
      // The library keeps its documents for as long as the process runs.
      for (const doc of docs.values()) doc.destroy();
      docs.clear();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

/** Starts the relay beside Vite's development server, and names it in the page. */
export function relayPlugin(): Plugin {
  let relay: RunningRelay | undefined;
  return {
    name: "relay",
    apply: (_, { command, mode }) => command === "serve" && mode !== "test",
    async configureServer(server) {
      const isDemo = (origin: string): boolean =>
        !!server.resolvedUrls?.local.some((url) => new URL(url).origin === origin);
      relay = await startRelay(isDemo);
    },
    transformIndexHtml: () => [{ tag: "meta", attrs: { name: "relay", content: relay!.url } }],
    closeBundle: () => relay?.close(),
  };
}
