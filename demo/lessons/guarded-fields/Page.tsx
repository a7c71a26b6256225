import { getSnapshot } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { useField, useValue } from "mobx-settle/react";
import { useState, type ReactElement } from "react";
import { Attempts } from "../../kit/Attempts";
import { inspected, type Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { TextField } from "../../kit/TextField";
import { withLab } from "../../kit/withLab";
import { Player } from "../../models/Player";
import playerSource from "../../models/Player.ts?raw";
import * as edits from "../../models/playerEdits";
import editsSource from "../../models/playerEdits.ts?raw";
import { NewTimer, OldTimer, snooze } from "../../models/Timer";
import timerSource from "../../models/Timer.ts?raw";

interface BoxProps {
  player: Player;
  name: "speed" | "volume" | "sleepAfter";
  label: string;
}

function Box({ player, name, label }: BoxProps): ReactElement {
  const field = useField(player, name);
  const hint = (
    <>
      The model holds{" "}
      <output aria-label={`player.${name}`} aria-live="off">
        {String(field.value)}
      </output>
    </>
  );
  return <TextField label={label} field={field} hint={hint} />;
}

function TimerCard({ name, timer }: { name: string; timer: OldTimer | NewTimer }): ReactElement {
  const minutes = useValue(() => timer.minutes);
  const stored = useValue(() => JSON.stringify(getSnapshot(timer)));
  return (
    <div className="well" role="group" aria-label={name}>
      <p className="eyebrow">{name}</p>
      <p className="reading">{minutes} minutes</p>
      <p className="muted">
        Stores <code>{stored}</code>
      </p>
    </div>
  );
}

function Timers(): ReactElement {
  const [[before, after]] = useState(() => [new OldTimer(), new NewTimer()] as const);
  return (
    <>
      <div className="columns">
        <TimerCard name="Old timer" timer={before} />
        <TimerCard name="New timer" timer={after} />
      </div>
      <div className="row">
        <button className="button" onClick={() => [before, after].forEach(snooze)}>
          Snooze both
        </button>
        <span className="muted">The same function gets each; see Timer.ts.</span>
      </div>
    </>
  );
}

function View({ lab: { model, inspection } }: { lab: Inspected<Player> }): ReactElement {
  const attempts = { target: model, functions: edits, source: editsSource };
  return (
    <Lesson
      title="Guarded fields"
      problem="A public field accepts anything, so people hide it behind a getter and a setter, just in case. Put the rule on the field instead. It then holds for every writer, and callers keep their plain assignments."
      takeaway="Start with a plain field. Add a rule, or turn it into a getter, on the day you need to: no caller changes."
      inspector={
        <Inspector
          model={model}
          inspection={inspection}
          views={["timeline", "models"]}
          height="340px"
        />
      }
      files={{ "Player.ts": playerSource, "playerEdits.ts": editsSource, "Timer.ts": timerSource }}
    >
      <Step
        title="Type something wrong"
        notice="Try 9 or “fast” for the speed: your text stays, and the model keeps its last good value. Only the last box may be blank, which means null."
      >
        <div className="columns">
          <Box player={model} name="speed" label="Speed" />
          <Box player={model} name="volume" label="Volume" />
          <Box player={model} name="sleepAfter" label="Sleep after (minutes)" />
        </div>
      </Step>
      <Step
        title="Go out of bounds, from code"
        notice="The speed refuses, and changes nothing. The volume clamps."
      >
        <Attempts
          {...attempts}
          labels={{ tooFast: "Too fast", tooLoud: "Too loud" }}
          describe={() => `Clamped: the volume is ${model.volume}.`}
        />
      </Step>
      <Step
        title="Resize the window"
        notice="Anyone may read its size, but only the player may write it."
      >
        <Attempts
          {...attempts}
          labels={{ stretch: "From outside", resize: "Ask the owner" }}
          describe={() => `Accepted: the window is ${model.width} × ${model.height}.`}
        />
      </Step>
      <Step
        title="Edit a list of fixed length"
        notice="Its items can change, but there are always three."
      >
        <Attempts
          {...attempts}
          labels={{ addBand: "Add a band", boostBass: "Boost the bass" }}
          describe={() => `Accepted: the bands are ${model.bands.join(", ")}.`}
        />
      </Step>
      <Step
        title="Call a field that became a getter"
        notice="One timer stores minutes and the other seconds. Their caller cannot tell."
      >
        <Timers />
      </Step>
    </Lesson>
  );
}

export default withLab(() => inspected(new Player()), View);
