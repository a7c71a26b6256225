import { useLayoutEffect, useRef, type DOMAttributes, type RefObject } from "react";

/**
 * Following a link often removes it, which would drop the keyboard back to the host's page. This
 * gives the focus to `container` instead. Returns the handlers to put on it.
 */
export function useFocusKeeper(
  container: RefObject<HTMLElement | null>,
): Pick<DOMAttributes<HTMLElement>, "onFocus" | "onBlur"> {
  const focused = useRef<Element | null>(null);
  useLayoutEffect(() => {
    if (!focused.current || focused.current.isConnected) return;
    focused.current = null;
    const { activeElement, body } = container.current!.ownerDocument;
    if (activeElement === body) container.current!.focus({ preventScroll: true });
  });
  return {
    onFocus: ({ target }) => void (focused.current = target),
    // Some browsers blur an element as it is removed, so only later can the two be told apart.
    onBlur: ({ target }) =>
      queueMicrotask(() => {
        if (focused.current === target && target.isConnected) focused.current = null;
      }),
  };
}
