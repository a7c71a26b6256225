import { readFileSync } from "node:fs";
import { getSnapshot } from "mobx-settle";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { Board, carry, ids, peer } from "./peers";

const fixture = (name: string) => readFileSync(`test/yjs/fixtures/layout-1.${name}`, "utf8");
type Entries = Y.Map<any>;

/** A client that writes to the document by hand, and one of ours that receives that. */
function receive(write: (entries: Entries) => unknown) {
  const [ours, faulty] = [peer(), { doc: new Y.Doc() }];
  const before = getSnapshot(ours.board);
  carry(ours, faulty);
  const entries: Entries = faulty.doc.getMap("mobx-settle");
  faulty.doc.transact(() => (entries.get("$root").set("/name", "Half"), write(entries)));
  carry(faulty, ours);
  return { ...ours, before, entries, faulty };
}

const record = (data: object) => new Y.Map(Object.entries(data));
const nested = (depth: number): unknown => (depth ? [nested(depth - 1)] : []);

test("a document in layout 1 opens whole", () => {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Buffer.from(fixture("base64"), "base64"));
  const { board, sent } = peer(new Board(), {}, doc);
  expect([getSnapshot(board), sent]).toEqual([JSON.parse(fixture("json")), []]);
});

test.each<[string, (entries: Entries) => unknown, RegExp]>([
  ["a wrong type", (all) => all.get("todo:a").set("/title", 5), /title/],
  ["a broken rule", (all) => all.get("todo:a").set("/title", "x".repeat(30)), /20/],
  ["bytes", (all) => all.get("todo:a").set("/scores", new Uint8Array(2)), /scores/],
  ["a shared type", (all) => all.get("todo:a").set("/meta/x", new Y.Array()), /meta/],
  ["a member that is not JSON", (all) => all.get("todo:a").set("/tags/{", "a0"), /tags/],
  [
    "a repeated id",
    (all) => all.set("other", record({ $place: ["$root", "todo", "a9"], "/id": "a" })),
    /"a"/,
  ],
  ["data too deep", (all) => all.get("todo:a").set("/meta/x", nested(1500)), /deep/],
  [
    "models too deep",
    (all) => {
      for (let n = 0; n < 5000; n++)
        all.set(
          `d${n}`,
          record({ $place: [n ? `d${n - 1}` : "todo:a", "cards", "a0"], "/id": `d${n}` }),
        );
    },
    /deep/,
  ],
  ["a newer layout", (all) => all.set("$format", 2), /format 2.*Update the app/],
  ["no root", (all) => all.set("$root", 5), /no root/],
])("%s sets error, and no part of the update shows", (_, write, message) => {
  const { board, binding, before } = receive(write);
  expect(binding.error?.message).toMatch(message);
  expect(getSnapshot(board)).toEqual(before);
});

test.each<[string, (entries: Entries) => unknown, string]>([
  ["a missing parent", (all) => all.get("todo:b").set("$place", ["nobody", "cards", "a0"]), "ac"],
  ["a place that is none", (all) => all.get("todo:b").set("$place", 7), "ac"],
  [
    "itself as its parent",
    (all) => all.get("todo:b").set("$place", ["todo:b", "cards", "a0"]),
    "ac",
  ],
  ["an unknown list", (all) => all.get("todo:b").set("$place", ["$root", "later", "a0"]), "ac"],
  ["a record that is none", (all) => all.set("todo:b", "text"), "ac"],
  ["a deleted record", (all) => all.delete("todo:b"), "ac"],
  [
    "a position that is none",
    (all) => all.get("todo:b").set("$place", ["$root", "todo", "!"]),
    "bac",
  ],
])("with %s, the rest shows, and can be edited", (_, write, expected) => {
  const ours = receive(write);
  expect([ours.binding.error, ours.board.name, ids(ours.board.todo)]).toEqual([
    undefined,
    "Half",
    expected,
  ]);
  ours.board.todo.reverse();
  const late = peer(new Board(), {});
  carry(ours, late);
  expect([ours.binding.error, getSnapshot(late.board)]).toEqual([
    undefined,
    getSnapshot(ours.board),
  ]);
});

test("fields and records that we do not know outlast our edits", () => {
  const ours = receive((all) => {
    all.get("todo:a").set("/colour", "red");
    all.get("todo:a").set("/meta/__proto__", { polluted: true });
    all.set("file", record({ $place: ["todo:a", "files", "a0"] }));
  });
  ours.board.doing.push(ours.board.todo.shift()!.set({ title: "Ours" }));
  carry(ours, ours.faulty);
  const { entries } = ours;
  expect([entries.get("todo:a").toJSON(), entries.get("file").toJSON()]).toMatchObject([
    { "/colour": "red", "/title": "Ours" },
    { $place: ["todo:a", "files", "a0"] },
  ]);
  expect(ours.board.doing[0].meta.polluted).toBeUndefined();
});

test("a value that JSON cannot hold is reported, and the rest is sent", () => {
  const [one, two] = [peer(), peer()];
  one.board.todo[0].set({ title: "Sent", meta: { run: () => {} } });
  carry(one, two);
  expect([one.binding.error?.message, two.board.todo[0].title]).toEqual([
    expect.stringContaining("Card.meta"),
    "Sent",
  ]);
  one.board.todo[0].meta = {};
  expect(one.binding.error).toBeUndefined();
});
