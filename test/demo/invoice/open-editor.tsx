import { render, screen, within } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import { StrictMode } from "react";
import { afterEach, beforeEach, onTestFinished, vi } from "vitest";
import { Editor } from "../../../demo/invoice/editor";
import { InvoiceEditor } from "../../../demo/invoice/view/InvoiceEditor";

// jsdom lays nothing out, and a virtual table with no height shows no rows.
beforeEach(() => {
  vi.spyOn(Element.prototype, "clientHeight", "get").mockReturnValue(400);
  Element.prototype.scrollIntoView = () => {};
});

afterEach(() => {
  vi.restoreAllMocks();
  localStorage.clear();
});

export function openEditor() {
  const editor = new Editor();
  onTestFinished(() => editor.dispose());
  const view = render(<InvoiceEditor editor={editor} />, { wrapper: StrictMode });
  const user = userEvent.setup({ applyAccept: false });
  return {
    editor,
    user,
    close: view.unmount,
    press: (name: string) => user.click(button(name)),
    async retype(label: string, text: string) {
      await user.tripleClick(box(label));
      await user.keyboard(text);
    },
  };
}

export const box = (label: string) => screen.getByLabelText<HTMLInputElement>(label);

const button = (name: string) =>
  screen.queryByText(name, { selector: "button" }) ?? screen.getByLabelText(name);

export const descriptions = () =>
  screen.queryAllByLabelText<HTMLInputElement>(/^Description, line/).map((input) => input.value);

export const dirtyBoxes = () =>
  screen
    .queryAllByTitle("Changed, and not yet saved")
    .map((input) => input.getAttribute("aria-label") ?? input.getAttribute("name"));

export const totals = () =>
  within(screen.getByLabelText("Totals"))
    .getAllByRole("row")
    .map((row) => [...row.children].map((cell) => cell.textContent).join(": "));

export const warnsOnLeaving = () =>
  !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));
