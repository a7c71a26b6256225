import { useCallback, useState, useSyncExternalStore } from "react";
import { conventionsOf, NEUTRAL, runtimeLocale, type Conventions } from "../text/locale.js";
import { ignoresLocale } from "./input-props.js";

/** A server cannot know the browser's locale, so hydration starts from a fixed one. */
const SERVER_LOCALE = "en-US";

const subscribeToNothing = () => (): void => {};

interface ControlConventions {
  readonly conventions: Conventions;
  /** Finds out whether the control is one that would reject a decimal comma. */
  readonly ref: (element: HTMLElement | null) => void;
}

/** How to write numbers in one control. */
export function useConventions(locale: string | undefined): ControlConventions {
  const local = conventionsOf(
    useSyncExternalStore(
      subscribeToNothing,
      () => locale ?? runtimeLocale(),
      () => locale ?? SERVER_LOCALE,
    ),
  );
  const [strictControl, setStrictControl] = useState<HTMLElement>();
  const differs = local.toLocal.get(".") !== "." || local.toLocal.get("0") !== "0";
  const ref = useCallback(
    (element: HTMLElement | null) => {
      if (!differs || !element) return;
      // Where one set of props is on two controls, the strict one decides.
      if (strictControl?.isConnected) return;
      if (ignoresLocale(element)) setStrictControl(element);
      else if (strictControl) setStrictControl(undefined);
    },
    [differs, strictControl, setStrictControl],
  );
  return { conventions: strictControl && differs ? NEUTRAL : local, ref };
}
