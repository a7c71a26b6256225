import { render, screen, within } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import { StrictMode } from "react";
import { afterAll, afterEach, beforeEach, onTestFinished, vi } from "vitest";
import { Editor } from "../../../demo/invoice/editor";
import { InvoiceEditor } from "../../../demo/invoice/view/InvoiceEditor";

// Highlighted source is most of the page's elements, and slows every query. The shell's test has it.
vi.mock("../../../demo/kit/Code", () => ({ Code: ({ text }) => <pre>{text}</pre> }));
afterAll(() => vi.doUnmock("../../../demo/kit/Code"));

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

// A query by label asks each control for its labels, and jsdom searches the whole page each time.
const withAriaLabel = (selector: string) => [
  ...document.querySelectorAll<HTMLInputElement>(`[aria-label${selector}]`),
];

export function box(label: string) {
  const found = withAriaLabel(`="${label}"`);
  return found.length === 1 ? found[0] : screen.getByLabelText<HTMLInputElement>(label);
}

const button = (name: string) => screen.queryByText(name, { selector: "button" }) ?? box(name);

export const descriptions = () =>
  withAriaLabel('^="Description, line"').map((input) => input.value);

export const dirtyBoxes = () =>
  screen
    .queryAllByTitle("Changed, and not yet saved")
    .map((input) => input.getAttribute("aria-label") ?? input.getAttribute("name"));

export const totals = () =>
  within(box("Totals"))
    .getAllByRole("row")
    .map((row) => [...row.children].map((cell) => cell.textContent).join(": "));

export const warnsOnLeaving = () =>
  !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));
