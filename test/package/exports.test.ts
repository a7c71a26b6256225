import * as mobx from "mobx";
import * as main from "mobx-settle";
import * as devtools from "mobx-settle/devtools";
import * as inspect from "mobx-settle/inspect";
import * as persist from "mobx-settle/persist";
import * as react from "mobx-settle/react";
import * as yjs from "mobx-settle/yjs";
import { expect, test } from "vitest";

// Each name is a promise for good: add to these lists, never take away.
test.each([
  [
    "mobx-settle",
    main,
    `ConflictError FormError InvariantError Model PatchError SettleError SnapshotError ValidationError
     aggregate ancestorOf applyPatch applySnapshot blame clone commit detach draft field fieldsOf flush fromSnapshot
     getSnapshot groupBy linksTo modelById modelContext mount onChange onMount optimistic parentOf pathOf problemsOf query
     refresh rootOf runInAction task trackDirty trackHistory transact`,
  ],
  [
    "mobx-settle/react",
    react,
    "FormError PropertyGrid observer useDirty useField useForm useHistory useModel useValue",
  ],
  ["mobx-settle/inspect", inspect, "inspect logEvents watch"],
  ["mobx-settle/devtools", devtools, "Inspector"],
  ["mobx-settle/persist", persist, "persist"],
  ["mobx-settle/yjs", yjs, "bindYjs"],
])("%s exports what it promises", (_, entry, names) => {
  expect(Object.keys(entry).sort()).toEqual(names.split(/\s+/));
});

test("runInAction is MobX's own", () => {
  expect(main.runInAction).toBe(mobx.runInAction);
});
