import { act, render, renderHook, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { draft, field, getSnapshot, Model, onMount, task } from "mobx-settle";
import { PropertyGrid, useField, useModel, useValue } from "mobx-settle/react";
import { StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";
import { failOnWarnings } from "./support.js";

failOnWarnings();

class User extends Model({ id: field.id(() => 0), name: "" }) {}
class Card extends Model({ assignee: field.link(User), watchers: field.links(User) }) {}
class Board extends Model({ users: field.list(User), card: field.child(Card) }) {}

const boardOf = (card = {}) =>
  new Board({
    users: [
      { id: 1, name: "Ann" },
      { id: 2, name: "<b>Bo" },
    ],
    card,
  });
const select = (name: string) => screen.getByLabelText<HTMLSelectElement>(name);
const optionsOf = (name: string) =>
  [...select(name).options].map(({ value, text }) => `${value}:${text}`);

test("a link is a select of ids, which follows the tree", async () => {
  const { card, users } = boardOf();
  render(<PropertyGrid model={card} />);
  expect(optionsOf("assignee")).toEqual([":(none)", "1:Ann", "2:<b>Bo"]);
  await userEvent.selectOptions(select("assignee"), "2");
  expect([card.assignee === users[1], getSnapshot(card).assignee]).toEqual([true, 2]);
  act(() => void [users.pop(), users[0].setName("Anna")]);
  expect([select("assignee").value, optionsOf("assignee")]).toEqual([
    "2",
    [":(none)", "1:Anna", "2:2 (missing)"],
  ]);
  await userEvent.selectOptions(select("assignee"), "");
  expect(getSnapshot(card).assignee).toBe(null);
});

test("links are a multiple select, which keeps their order and a missing id", async () => {
  const { card } = boardOf({ watchers: [9, 2] });
  render(<PropertyGrid model={card} />);
  await userEvent.selectOptions(select("watchers"), "1");
  expect(getSnapshot(card).watchers).toEqual([9, 2, 1]);
  await userEvent.deselectOptions(select("watchers"), "2");
  expect(getSnapshot(card).watchers).toEqual([9, 1]);
});

test("in a draft, the options are the original tree's models", () => {
  const { card, users } = boardOf({ assignee: 1 });
  const copy = draft(card);
  const { value, inputProps, options } = renderHook(() => useField(copy, "assignee")).result
    .current;
  expect([value === users[0], inputProps.value, options!.map((each) => each.value)]).toEqual([
    true,
    "1",
    ["1", "2"],
  ]);
});

test("useValue follows a links array", () => {
  const { card, users } = boardOf({ watchers: [1] });
  const { result } = renderHook(() => useValue(() => card.watchers));
  const first = result.current;
  act(() => void card.watchers.push(users[1]));
  act(() => void users.shift());
  expect([first, result.current].map((each) => each.map(({ id }) => id))).toEqual([[1], [2]]);
});

test("useModel mounts one model for as long as its component is, and none on a server", async () => {
  const log: string[] = [];
  class Clock extends Model({ now: 0 }) {
    wait = task(
      this,
      () => new Promise(() => {}),
      () => {},
    );
    constructor() {
      super();
      onMount(this, () => (log.push("start"), () => void log.push("stop")));
    }
  }
  const Show = () => useModel(() => new Clock()).now;
  expect([renderToString(<Show />), log]).toEqual(["0", []]);
  const { result, rerender, unmount } = renderHook(() => useModel(() => new Clock()), {
    wrapper: StrictMode,
  });
  const clock = result.current;
  rerender();
  const run = clock.wait.run();
  expect([result.current === clock, log.at(-1)]).toEqual([true, "start"]);
  unmount();
  expect([await run, log.join(" ").replaceAll("start stop", "").trim()]).toEqual(["cancelled", ""]);
});
