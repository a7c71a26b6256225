import { SettleError } from "mobx-settle";
import { useState, type ReactElement } from "react";
import { Code } from "./Code";

/** The statements of an exported function, cut from the text of its file. */
function bodyOf(source: string, name: string): string {
  const body = new RegExp(`^export function ${name}\\([^{]*\\{\\r?\\n([^]*?)^\\}`, "m").exec(
    source,
  );
  if (!body) throw new Error(`The source has no exported function "${name}".`);
  return body[1]!.replace(/^ {2}/gm, "");
}

interface Props<Target, Name extends string> {
  target: Target;
  /** A module of functions, and its text. What is shown is therefore what runs. */
  functions: Record<NoInfer<Name>, (target: NoInfer<Target>) => void>;
  source: string;
  /** The button for each function that is offered. */
  labels: Record<Name, string>;
  /** Says what the model holds after a call that was accepted. */
  describe(): string;
}

/** Buttons that each run the code beside them, and report what the model made of it. */
export function Attempts<Target, Name extends string>(props: Props<Target, Name>): ReactElement {
  const { target, functions, source, labels, describe } = props;
  const [outcome, setOutcome] = useState<{ name: Name; tone: string; text: string }>();

  function attempt(name: Name): void {
    try {
      functions[name](target);
      setOutcome({ name, tone: "good", text: describe() });
    } catch (error) {
      if (!(error instanceof SettleError)) throw error;
      setOutcome({ name, tone: "bad", text: String(error) });
    }
  }

  return (
    <>
      {(Object.keys(labels) as Name[]).map((name) => (
        <div key={name} className="attempt">
          <button className="button" onClick={() => attempt(name)}>
            {labels[name]}
          </button>
          <div className="well">
            <Code text={bodyOf(source, name)} />
          </div>
          <div role="status">
            {outcome?.name === name && <p className={`notice ${outcome.tone}`}>{outcome.text}</p>}
          </div>
        </div>
      ))}
    </>
  );
}
