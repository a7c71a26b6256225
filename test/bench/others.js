// Undo among other people's changes. Run as a script, it prints its figures for one size of tree.
import { field, Model, trackDirty, trackHistory, transact } from "mobx-settle";

class Card extends Model({ title: "", labels: field(() => new Map()) }) {}
class Column extends Model({ cards: field.list(Card) }) {}
class Board extends Model({ columns: field.list(Column) }) {}

const CARDS = 100;
const size = Number(process.argv[2]);
const many = (length, make) => Array.from({ length }, make);
const board = new Board({
  columns: many(size / CARDS, () => ({ cards: many(CARDS, () => ({})) })),
});
const [history, dirty] = [trackHistory(board), trackDirty(board)];

let count = 0;
/** An edit, a new key in place of an old one, and a card replaced. */
function fromServer() {
  const { cards } = board.columns[++count % board.columns.length];
  transact({ origin: "server" }, () => {
    cards[1].title = `theirs ${count}`;
    cards[2].labels.clear();
    cards[2].labels.set(`label ${count}`, true);
    cards.splice(CARDS / 2, 1, new Card());
  });
}

const times = many(9, () => {
  const [{ cards }, to] = board.columns;
  const [card] = cards;
  transact(() => to.cards.push(cards.shift().setTitle("mine")));
  many(1000, fromServer);
  const start = performance.now();
  history.undo();
  const time = performance.now() - start;
  if (cards[0] !== card || card.title || dirty.isDirty) throw new Error("The undo went wrong.");
  return time * 1e6;
});

// A step to keep up to date, and something dirty, while the stream goes on.
board.columns[0].cards[0].title = "mine";
board.columns[0].cards.push(new Card());
const heaps = many(3, () => {
  many(20_000, fromServer);
  globalThis.gc();
  return process.memoryUsage().heapUsed;
});
if (!history.canUndo || !dirty.isDirty) throw new Error("The user's changes were lost.");

console.log(
  JSON.stringify({ undo: times.sort((a, b) => a - b)[4], growth: (heaps[2] - heaps[1]) / 20_000 }),
);
