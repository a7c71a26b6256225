import { useLayoutEffect, useState, type RefObject } from "react";

export interface Size {
  width: number;
  height: number;
}

/** The size of an element. `assumed` stands where nothing is laid out, as in a simulated DOM. */
export function useSize(ref: RefObject<HTMLElement | null>, assumed: Size): Size {
  const [size, setSize] = useState(assumed);
  useLayoutEffect(() => {
    const element = ref.current!;
    function measure(): void {
      const { offsetWidth: width, offsetHeight: height } = element;
      if (!width) return;
      setSize((last) =>
        last.width === width && last.height === height ? last : { width, height },
      );
    }
    measure();
    if (typeof ResizeObserver === "undefined") return;
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}
