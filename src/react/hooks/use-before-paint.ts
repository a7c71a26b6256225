import { useImperativeHandle } from "react";

function ignoreHandle(): void {}

/** A layout effect for each render, in the one form that React 18 does not warn about on a server. */
export function useBeforePaint(effect: () => void): void {
  useImperativeHandle(ignoreHandle, effect);
}
