import { useLayoutEffect, type RefObject } from "react";
import type { Card } from "./model";

const carets = new WeakMap<Card, [start: number, end: number]>();

/** React draws a card anew in another column. Whoever is typing in it as it is moved can go on. */
export function useLastingCaret(card: Card, element: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const box = element.current!.querySelector("textarea")!;
    const caret = carets.get(card);
    carets.delete(card);
    if (caret && document.activeElement === document.body) {
      box.focus();
      box.setSelectionRange(...caret);
    }
    return () => {
      if (document.activeElement === box) carets.set(card, [box.selectionStart, box.selectionEnd]);
    };
  }, [card, element]);
}
