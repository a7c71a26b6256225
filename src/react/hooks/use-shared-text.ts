import { reaction } from "mobx";
import { useEffect, useRef } from "react";
import { current } from "../../core/context.js";
import { changeBetween, shifted } from "../../core/text-change.js";
import type { FieldTarget } from "./field-target.js";
import { useBeforePaint } from "./use-before-paint.js";

type Box = HTMLInputElement | HTMLTextAreaElement;

interface Selection {
  readonly box: Box;
  readonly text: string;
  readonly ends: readonly [number, number];
  readonly direction: Box["selectionDirection"];
}

function selectionIn(text: unknown): Selection | undefined {
  let focused = globalThis.document?.activeElement;
  while (focused?.shadowRoot) focused = focused.shadowRoot.activeElement;
  const box = focused as Box | undefined;
  if (!box || box.value !== text || box.selectionStart == null) return undefined;
  return {
    box,
    text: box.value,
    ends: [box.selectionStart, box.selectionEnd!],
    direction: box.selectionDirection,
  };
}

/**
 * For text that someone else may change while the user types. It keeps the caret by its letters,
 * which a browser would send to the end. It returns a function that takes what the user has made of
 * `before` meanwhile, as in an IME, and gives that with the other's change in it.
 */
export function useSharedText(
  target: FieldTarget,
  modelText: unknown,
  shown: string,
): (before: unknown, typed: string) => string {
  const selection = useRef<Selection>(undefined);
  const wasTheirs = useRef(false);
  const isText = typeof modelText === "string";

  useEffect(() => {
    if (!isText) return;
    return reaction(
      () => target.read().value,
      (_, before) => {
        wasTheirs.current = current.hasOtherAuthors;
        if (wasTheirs.current) selection.current ??= selectionIn(before);
      },
      // The control's own reading reports that.
      { onError() {} },
    );
  }, [target, isText]);

  useBeforePaint(() => {
    const { box, text, ends, direction } = selection.current ?? {};
    selection.current = undefined;
    if (!box || box.value !== shown || text === shown) return;
    const change = changeBetween(text!, shown);
    box.setSelectionRange(
      shifted(ends![0], change),
      shifted(ends![1], change),
      direction ?? undefined,
    );
  });

  return (before, typed) => {
    const isShared = isText && wasTheirs.current && typeof before === "string";
    if (!isShared || before === modelText) return typed;
    const [mine, theirs] = [changeBetween(before, typed), changeBetween(before, modelText)];
    const [from, to] = [shifted(mine.at, theirs), shifted(mine.at + mine.removed, theirs)];
    selection.current = selectionIn(typed);
    return modelText.slice(0, from) + mine.added + modelText.slice(to);
  };
}
