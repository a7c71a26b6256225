import { useEffect } from "react";
import type { Editor } from "../editor";

type Keys = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

export function commandFor(event: Keys): "undo" | "redo" | "save" | undefined {
  // Ctrl with Alt is AltGr, which types letters such as the Polish ż.
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // On a layout with no Latin letters, shortcuts go by the key's position.
  const letter = /^[^ -~]$/.test(event.key) ? event.code.replace("Key", "") : event.key;
  switch (letter.toLowerCase()) {
    case "z":
      return event.shiftKey ? "redo" : "undo";
    case "y":
      return event.ctrlKey ? "redo" : undefined;
    case "s":
      return event.shiftKey ? undefined : "save";
  }
}

/** The invoice has one history, so it takes the place of the browser's history for each box. */
export function useShortcuts(editor: Editor): void {
  useEffect(() => {
    function run(event: Event, command: ReturnType<typeof commandFor>): void {
      if (!command || event.defaultPrevented) return;
      const isOtherBox = (event.target as Element).matches?.("input:not(.invoice-box)");
      if (isOtherBox && command !== "save") return;
      event.preventDefault();
      void editor[command]();
    }
    const onKey = (event: KeyboardEvent): void =>
      run(event, event.isComposing ? undefined : commandFor(event));
    // Undo from a menu, or by shaking a phone.
    const onInput = (event: InputEvent): void =>
      run(event, ({ historyUndo: "undo", historyRedo: "redo" } as const)[event.inputType]);
    document.addEventListener("keydown", onKey);
    document.addEventListener("beforeinput", onInput);
    return () => {
      document.removeEventListener("keydown", onKey);
      document.removeEventListener("beforeinput", onInput);
    };
  }, [editor]);
}
