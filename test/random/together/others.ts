// Changes that are not plain edits. What they should give is judged in ../others; here they must
// keep the trees whole.
import { ConflictError, optimistic, transact } from "mobx-settle";
import { EDITS } from "./edits";
import { Injected } from "./expectations";
import { isRuleError } from "./expectations";
import type { Choices, Operation } from "./operation";
import type { World } from "./world";

const { load, flush: _flush, ...writes } = EDITS;

/** Any edit, made in some way that the expected timelines cannot follow. */
const wrapped =
  (name: string, wrap: (run: () => void, world: World, choose: Choices) => unknown): Operation =>
  (world, choose) => {
    const edit = choose.of<Operation>([...Object.values(writes), load])(world, choose);
    return (
      edit && {
        text: `${name}: ${edit.text}`,
        run() {
          for (const tree of world.trees) tree.forgetTimeline();
          wrap(edit.run, world, choose);
        },
      }
    );
  };

const closeGroup =
  (way: "end" | "cancel"): Operation =>
  (world, choose) => {
    const tree = choose.of(world.trees);
    const group = choose.of(tree.groups);
    if (!group || !choose.isAlone || (way === "cancel" && world.hasEmigrant(tree))) return;
    return {
      text: `${world.nameOf(tree.root)}: ${way} group ${tree.groups.indexOf(group)}`,
      run() {
        group[way]();
        tree.groups.splice(tree.groups.indexOf(group), 1);
      },
      // Someone else's move may close a cycle with the one that is taken back.
      mayThrow: (error) => isRuleError(error) || error instanceof ConflictError,
    };
  };

export const OTHERS = {
  origin: wrapped("with an origin", (run, world) => {
    for (const tree of world.trees) tree.forgetBaseline();
    transact({ origin: "server" }, run);
  }),
  skip: wrapped("skipped by A", (run, world) => world.trees[0].trackers.history.skip(run)),
  optimistic: wrapped("optimistic", (run, world) => {
    const request = new Promise((_, reject) => world.requests.push(reject));
    request.catch(() => {});
    optimistic(run, () => request).catch((error) => world.rejections.push(error));
  }),
  refuse(world, choose) {
    const reject = choose.of(world.requests);
    if (!reject || !choose.isAlone) return;
    return {
      text: `request ${world.requests.indexOf(reject)} of those pending fails`,
      run() {
        world.requests.splice(world.requests.indexOf(reject), 1);
        for (const tree of world.trees) tree.forgetTimeline();
        for (const tree of world.trees) tree.forgetBaseline();
        reject(new Injected());
        world.isWaiting = true;
      },
    };
  },
  group(world, choose) {
    const tree = choose.of(world.trees);
    return {
      text: `${world.nameOf(tree.root)}: group()`,
      run() {
        tree.forgetTimeline();
        tree.groups.push(tree.trackers.history.group());
      },
    };
  },
  endGroup: closeGroup("end"),
  cancelGroup: closeGroup("cancel"),
} satisfies Record<string, Operation>;
