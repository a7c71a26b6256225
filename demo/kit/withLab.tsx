import { useLayoutEffect, useState, type ComponentType } from "react";

/** The models of one lesson, and whatever is attached to them. */
interface Lab {
  dispose(): void;
}

/**
 * Makes a page that sets its lab up on mount and disposes of it on unmount. That happens in an
 * effect, because an inspection must be detached again and React may throw a render away. The view
 * waits for it, so inspection begins before any getter is read.
 */
export function withLab<Made extends Lab>(
  setUp: () => Made,
  View: ComponentType<{ lab: Made }>,
): ComponentType {
  return function Page() {
    const [lab, setLab] = useState<Made>();
    useLayoutEffect(() => {
      const made = setUp();
      setLab(made);
      return () => made.dispose();
    }, []);
    return lab && <View lab={lab} />;
  };
}
