import { Unmet, type Check } from "../exercises/check";
import { textOf, type Verdict } from "../messages";
import { evaluate, type Exports } from "./evaluate";
import type { Guard } from "./Guard";

const demanding = (exports: Exports): Exports =>
  new Proxy(exports, {
    get(target, key: string) {
      if (key in target) return target[key];
      throw new Unmet(`The check needs “${key}”. Export it under that name.`);
    },
  });

/** Runs the code anew for each check, so that none sees what another did. */
export async function judge(code: string, checks: Check[], guard: Guard): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const check of checks) {
    try {
      const detail = await check.run(demanding(await evaluate(code, guard)) as never);
      verdicts.push({ passed: true, detail: detail ?? "" });
    } catch (error) {
      const detail = error instanceof Unmet ? error.message : textOf(guard.faultOf(error));
      verdicts.push({ passed: false, detail });
    }
  }
  return verdicts;
}
