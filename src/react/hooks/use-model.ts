import { useEffect, useState } from "react";
import { fail, show } from "../../core/errors.js";
import { modelNodeOf } from "../../core/model-node.js";
import type { ModelBase } from "../../model/model.js";
import { mount } from "../../surroundings/mount.js";
import { quietly } from "./quietly.js";

/** Makes a component's own model once, and mounts it for as long as the component is mounted. */
export function useModel<Instance extends ModelBase>(create: () => Instance): Instance {
  if (typeof create !== "function") {
    fail(`useModel() got ${show(create)}. Pass it a function, as in useModel(() => new Cart()).`);
  }
  const [model] = useState(() => modelNodeOf(quietly(create), "useModel").value as Instance);
  useEffect(() => mount(model), [model]);
  return model;
}
