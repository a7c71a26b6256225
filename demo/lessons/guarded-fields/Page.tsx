import { field, getSnapshot, Model } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { useField, useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Attempts } from "../../kit/Attempts";
import { inspected, type Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { TextField } from "../../kit/TextField";
import { withLab } from "../../kit/withLab";
import { Player } from "./models/Player";
import playerSource from "./models/Player.ts?raw";
import * as edits from "./models/playerEdits";
import editsSource from "./models/playerEdits.ts?raw";
import { NewTimer, OldTimer, snooze } from "./models/Timer";
import timerSource from "./models/Timer.ts?raw";

/** One root, so that one inspector covers all three. */
class Room extends Model({
  player: field.child(Player),
  oldTimer: field.child(OldTimer),
  newTimer: field.child(NewTimer),
}) {}

interface BoxProps {
  player: Player;
  name: "speed" | "volume" | "sleepAfter";
  label: string;
}

function Box({ player, name, label }: BoxProps): ReactElement {
  const binding = useField(player, name);
  const hint = (
    <>
      The model holds{" "}
      <output aria-label={`player.${name}`} aria-live="off">
        {String(binding.value)}
      </output>
    </>
  );
  return <TextField label={label} field={binding} hint={hint} />;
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

function Timers({ room: { oldTimer, newTimer } }: { room: Room }): ReactElement {
  return (
    <>
      <div className="columns">
        <TimerCard name="Old timer" timer={oldTimer} />
        <TimerCard name="New timer" timer={newTimer} />
      </div>
      <div className="row">
        <button className="button" onClick={() => [oldTimer, newTimer].forEach(snooze)}>
          Snooze both
        </button>
        <span className="muted">The same function gets each; see Timer.ts.</span>
      </div>
    </>
  );
}

function View({ lab: { model: room, inspection } }: { lab: Inspected<Room> }): ReactElement {
  const { player } = room;
  const attempts = { target: player, functions: edits, source: editsSource };
  return (
    <Lesson
      title="Guarded fields"
      problem="A public field accepts anything, so people hide it behind a getter and a setter, just in case. Put the rule on the field instead. It then holds for every writer, and callers keep their plain assignments."
      takeaway="Start with a plain field. Add a rule, or turn it into a getter, on the day you need to: no caller changes."
      inspector={
        <Inspector model={room} inspection={inspection} views={["timeline"]} height="240px" />
      }
      files={{ "Player.ts": playerSource, "playerEdits.ts": editsSource, "Timer.ts": timerSource }}
    >
      <Step
        title="Type something wrong"
        notice="Try 9 or “fast” for the speed: your text stays, and the model keeps its last good value. Only the last box may be blank, which means null."
      >
        <div className="columns">
          <Box player={player} name="speed" label="Speed" />
          <Box player={player} name="volume" label="Volume" />
          <Box player={player} name="sleepAfter" label="Sleep after (minutes)" />
        </div>
      </Step>
      <Step
        title="Go out of bounds, from code"
        notice="The speed refuses, and changes nothing. The volume clamps."
      >
        <Attempts
          {...attempts}
          labels={{ tooFast: "Too fast", tooLoud: "Too loud" }}
          describe={() => `Clamped: the volume is ${player.volume}.`}
        />
      </Step>
      <Step
        title="Resize the window"
        notice="Anyone may read its size, but only the player may write it."
      >
        <Attempts
          {...attempts}
          labels={{ stretch: "From outside", resize: "Ask the owner" }}
          describe={() => `Accepted: the window is ${player.width} × ${player.height}.`}
        />
      </Step>
      <Step
        title="Edit a list of fixed length"
        notice="Its items can change, but there are always three."
      >
        <Attempts
          {...attempts}
          labels={{ addBand: "Add a band", boostBass: "Boost the bass" }}
          describe={() => `Accepted: the bands are ${player.bands.join(", ")}.`}
        />
      </Step>
      <Step
        title="Call a field that became a getter"
        notice="One timer stores minutes and the other seconds. Their caller cannot tell."
      >
        <Timers room={room} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => inspected(new Room()), View);
