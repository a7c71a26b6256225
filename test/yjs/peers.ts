import { field, fromSnapshot, getSnapshot, Model } from "mobx-settle";
import { bindYjs, type YjsOptions } from "mobx-settle/yjs";
import { expect, onTestFinished } from "vitest";
import * as Y from "yjs";

export class Label extends Model({ id: field.id() }) {}
export class Card extends Model({
  id: field.id(),
  title: field("", { check: (title) => title.length <= 20 || "is over 20 letters" }),
  notes: "",
  due: field<Date | null>(null, {
    nullable: true,
    codec: { encode: (date) => date.toISOString(), decode: (text) => new Date(text as string) },
  }),
  scores: [] as number[],
  meta: {} as Record<string, unknown>,
  votes: new Map<string, number>(),
  tags: new Set<string>(),
  labels: field.links(Label),
  cards: field.list(() => Card),
}) {}
export class Board extends Model({
  name: "",
  todo: field.list(Card),
  doing: field.list(Card),
  labels: field.list(Label),
}) {
  override invariant() {
    return this.doing.length <= 1 || "one card at a time";
  }
}

export const START = {
  name: "Shared",
  todo: [{ id: "a", notes: "mid" }, { id: "b" }, { id: "c" }],
  labels: [{ id: "x" }, { id: "y" }],
};
export const ids = (cards: readonly { id: unknown }[]) => cards.map(({ id }) => id).join("");

export function peer(
  board = fromSnapshot(Board, START),
  options: YjsOptions<Board> = { seed: true },
  doc = new Y.Doc(),
) {
  const sent: Uint8Array[] = [];
  doc.on("update", (update, origin) => origin === "network" || sent.push(update));
  const binding = bindYjs(board, doc, { text: (_, key) => key === "notes", ...options });
  onTestFinished(binding.dispose);
  return { board, doc, binding, sent };
}

export function carry(from: { doc: Y.Doc }, to: { doc: Y.Doc }) {
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)), "network");
}

export function exchange(...peers: { doc: Y.Doc }[]) {
  for (const from of [...peers, ...peers]) for (const to of peers) carry(from, to);
}

/** Runs each edit on a peer of its own, and gives the board that they all end with. */
export function merged(...edits: ((board: Board) => unknown)[]): Board {
  const peers = edits.map(() => peer());
  edits.forEach((edit, index) => edit(peers[index].board));
  exchange(...peers);
  for (const { board, binding } of peers) {
    expect([binding.error, getSnapshot(board)]).toEqual([undefined, getSnapshot(peers[0].board)]);
  }
  return peers[0].board;
}
