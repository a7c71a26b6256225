// Prints what sharing costs. Arguments: "settle" or "bare", and the number of cards.
import { field, fromSnapshot, Model, transact } from "mobx-settle";
import { bindYjs } from "mobx-settle/yjs";
import * as Y from "yjs";
import { median } from "./processes.js";

const [way, size] = [process.argv[2], Number(process.argv[3])];
const cards = Array.from({ length: size }, (_, index) => ({
  id: `c${index}`,
  title: "Card",
  points: 0,
}));

class Card extends Model({ id: field.id(), title: "", points: 0 }) {}
class Board extends Model({ cards: field.list(Card) }) {}

const WAYS = {
  settle(doc, seed) {
    const board = fromSnapshot(Board, seed ? { cards } : {});
    bindYjs(board, doc, { seed });
    return {
      edit: (index) => board.cards[index].points++,
      move: (index) =>
        transact(() => board.cards.splice(index + 1, 0, ...board.cards.splice(index, 1))),
      read: () => board.toJSON().cards,
    };
  },
  // With no models. A move is a removal and a copy.
  bare(doc, seed) {
    const list = doc.getArray();
    if (seed) list.push(cards.map((card) => new Y.Map(Object.entries(card))));
    return {
      edit: (index) => list.get(index).set("points", list.get(index).get("points") + 1),
      move: (index) =>
        doc.transact(() => {
          const copy = list.get(index).clone();
          list.delete(index);
          list.insert(index + 1, [copy]);
        }),
      read: () => list.toJSON(),
    };
  },
};

function timed(run) {
  const start = process.hrtime.bigint();
  run();
  return Number(process.hrtime.bigint() - start);
}

const [here, there] = [new Y.Doc(), new Y.Doc()];
const sender = WAYS[way](here, true);
const state = Y.encodeStateAsUpdate(here);
let receiver, update;
const figures = {
  join: timed(() => (Y.applyUpdate(there, state), (receiver = WAYS[way](there, false)))),
  joinBytes: state.length,
};
here.on("update", (sent) => (update = sent));
for (const kind of ["edit", "move"]) {
  const rounds = Array.from({ length: 1000 }, (_, round) => [
    timed(() => sender[kind]((round * 7919) % (size - 1))),
    timed(() => Y.applyUpdate(there, update)),
    update.length,
  ]);
  ["Send", "Receive", "Bytes"].forEach(
    (name, at) => (figures[kind + name] = median(rounds.map((round) => round[at]))),
  );
}
const result = receiver
  .read()
  .reduce((sum, { id, points }, index) => sum + index * (points + Number(id.slice(1))), 0);
console.log(JSON.stringify({ ...figures, result }));
