import { Inspector } from "mobx-settle/devtools";
import type { ReactElement } from "react";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import tripSource from "./models/Trip.ts?raw";
import editorSource from "./models/TripEditor.ts?raw";
import { DraftEditor } from "./DraftEditor";
import { setUp, type TripLab } from "./setUp";
import { SlowSave } from "./SlowSave";
import { TripForm } from "./TripForm";
import "./unsaved-changes.css";

function View({ lab }: { lab: TripLab }): ReactElement {
  return (
    <Lesson
      title="Unsaved changes"
      problem="A “modified” flag goes wrong as soon as someone types the old value back, or edits during a save. Whether something is unsaved is derived state too: it is the difference from what was last saved. So compare, and keep no flag."
      takeaway="Dirty means different from the baseline. A save moves the baseline to what was sent, not to what is on screen when the answer comes."
      inspector={
        <Inspector
          model={lab.model}
          dirty={lab.editor.dirty}
          inspection={lab.inspection}
          views={["models", "graph"]}
          height="300px"
        />
      }
      files={{ "TripEditor.ts": editorSource, "Trip.ts": tripSource }}
    >
      <Step
        title="Edit a stop, then take it back"
        notice="The mark climbs from the field to its stop, and to the trip. Type the old value, or revert that one field, and it is clean again."
      >
        <TripForm editor={lab.editor} />
      </Step>
      <Step
        title="Save, and edit while you wait"
        notice="The pretend server is slow. What you sent becomes clean, and later edits stay dirty. If it fails, nothing changes."
      >
        <SlowSave editor={lab.editor} />
      </Step>
      <Step
        title="Edit in a draft, and cause a conflict"
        notice="The trip sees nothing until you apply, so Cancel has nothing to undo. Change the nights on both sides, and Apply will stop to ask."
      >
        <DraftEditor editor={lab.editor} />
      </Step>
    </Lesson>
  );
}

export default withLab(setUp, View);
