import { autorun, untracked } from "mobx";
import type { ModelBase } from "mobx-settle";
import { useEffect, useState, type ReactElement } from "react";
import { Switch } from "../../kit/Switch";
import { textOf } from "../messages";
import { format } from "./format";
import { gettersOf } from "./members";
import { guard, tell, tellError } from "./page";

interface Reading {
  text: string;
  threw: boolean;
}

function read(model: ModelBase, name: string): Reading {
  try {
    return { text: format(Reflect.get(model, name)), threw: false };
  } catch (error) {
    return untracked(() => {
      tellError(error);
      return { text: textOf(guard.faultOf(error)), threw: true };
    });
  }
}

function Getter(props: { model: ModelBase; name: string; observed: boolean }): ReactElement {
  const { model, name, observed } = props;
  const [reading, setReading] = useState<Reading>();
  useEffect(
    () => (observed ? autorun(() => setReading(read(model, name))) : undefined),
    [model, name, observed],
  );
  const threw = reading?.threw;
  useEffect(() => (threw ? () => tell({ type: "recovered" }) : undefined), [threw]);
  return (
    <div className="getter">
      <code>{name}</code>
      <output className={threw ? "field-error" : undefined} aria-label={name} aria-live="off">
        {reading?.text}
      </output>
      {!observed && (
        <button
          className="button small"
          aria-label={`Read ${name}`}
          onClick={() => setReading(read(model, name))}
        >
          Read
        </button>
      )}
    </div>
  );
}

export function Getters({ model }: { model: ModelBase }): ReactElement {
  const [observed, setObserved] = useState(true);
  const names = gettersOf(model);
  return (
    <section aria-label="Getters">
      <div className="row spread members-heading">
        <h2 className="eyebrow">Getters</h2>
        {names.length > 0 && <Switch label="Observe" checked={observed} onChange={setObserved} />}
      </div>
      {names.map((name) => (
        <Getter key={name} model={model} name={name} observed={observed} />
      ))}
      {!names.length && <p className="muted">This model has none.</p>}
      {!observed && <p className="muted">These are the values last read. Change a field.</p>}
    </section>
  );
}
