import type { GetterInfo } from "mobx-settle/inspect";
import { useEffect, useReducer } from "react";
import type { Inspected } from "../../kit/inspected";
import type { Parcel } from "./models/Parcel";

/** What the inspector knows of a getter, kept current. Asking does not run the getter. */
export function useGetterInfo(
  { model, inspection }: Inspected<Parcel>,
  key: keyof Parcel & string,
): GetterInfo {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useEffect(() => inspection.subscribe(renderAgain), [inspection]);
  return inspection.getter(model, key);
}
