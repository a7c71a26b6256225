import { act, fireEvent, render, screen } from "@testing-library/react";
import { Model, transact } from "mobx-settle";
import { useField } from "mobx-settle/react";
import { expect, test } from "vitest";

class Note extends Model({ text: "one two" }) {}

function open(start: number, end = start) {
  const note = new Note();
  const Box = () => <textarea {...useField(note, "text").inputProps} />;
  render(<Box />);
  const box = screen.getByRole<HTMLTextAreaElement>("textbox");
  act(() => box.focus());
  box.setSelectionRange(start, end);
  const receive = (text: string) =>
    act(() => void transact({ origin: "peer" }, () => (note.text = text)));
  return { note, box, receive, selection: () => [box.selectionStart, box.selectionEnd] };
}

test("a selection stays on its letters as someone else types before and after it", () => {
  const { receive, selection } = open(4, 6);
  receive("zero one two");
  expect(selection()).toEqual([9, 11]);
  receive("zero one two three");
  expect(selection()).toEqual([9, 11]);
});

test("the app's own write leaves the caret to the browser", () => {
  const { note, selection } = open(0);
  act(() => void (note.text = "one two three"));
  expect(selection()).toEqual([13, 13]);
});

test("what arrives during an IME composition is kept", () => {
  const { note, box, receive, selection } = open(7);
  fireEvent.compositionStart(box);
  fireEvent.change(box, { target: { value: "one two 三" } });
  receive("zero one two");
  expect(box.value).toBe("one two 三");
  fireEvent.compositionEnd(box);
  expect([note.text, box.value]).toEqual(["zero one two 三", "zero one two 三"]);
  expect(selection()).toEqual([14, 14]);
});
