// A network within the page, so that two copies can meet with no server.
import { reaction } from "mobx";
import { Model } from "mobx-settle";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { ROOM } from "./model";

/** Carries updates both ways while `isOnline`, and catches up each time that it turns true. */
export function connect(doc: Y.Doc, network: Y.Doc, isOnline: () => boolean): void {
  for (const [from, to] of [
    [doc, network],
    [network, doc],
  ] as const) {
    const carry = (update: Uint8Array, origin?: unknown): void => {
      if (isOnline() && origin !== to) Y.applyUpdate(to, update, from);
    };
    from.on("update", carry);
    const catchUp = (): void => carry(Y.encodeStateAsUpdate(from, Y.encodeStateVector(to)));
    reaction(isOnline, (isOn) => isOn && catchUp(), { fireImmediately: true });
  }
}

export class Relay extends Model({ isConnected: false }) {}

/** Joins the relay that `npm start` names in the page. A static build has none. */
export function joinRelay(network: Y.Doc): Relay | undefined {
  const url = document.querySelector<HTMLMetaElement>("meta[name=relay]")?.content;
  if (!url) return undefined;
  const relay = new Relay();
  new WebsocketProvider(url, ROOM, network).on("status", ({ status }) => {
    relay.isConnected = status === "connected";
  });
  return relay;
}
