import { Inspector } from "mobx-settle/devtools";
import { useHistory } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import { Connection } from "./Connection";
import clientSource from "./models/Client.ts?raw";
import playlistSource from "./models/Playlist.ts?raw";
import searchSource from "./models/search.ts?raw";
import { Search } from "./Search";
import { WITHDRAWN } from "./Server";
import { Songs } from "./Songs";
import "./server.css";

type Props = { lab: Connection };

function PushAndUndo({ lab }: Props): ReactElement {
  const { canUndo } = useHistory(lab.client.history);
  return (
    <div className="row">
      <button className="button primary" onClick={() => lab.server.push()}>
        Push a song from the server
      </button>
      <button
        className="button"
        aria-disabled={!canUndo}
        onClick={() => canUndo && lab.send("undo", (client) => client.undo())}
      >
        Undo
      </button>
    </div>
  );
}

function View({ lab }: Props): ReactElement {
  return (
    <Lesson
      title="A slow server"
      problem="A server answers late, sometimes says no, and sends changes of its own. Restoring an old copy after a refusal would wipe out all that happened since. So each change must be taken back on its own, and must say whose it is."
      takeaway={
        <>
          Use <code>optimistic</code> for what you send, <code>task</code> for what you load, and an{" "}
          <code>origin</code> for whatever is not the user’s own edit.
        </>
      }
      inspector={
        <Inspector
          model={lab.list}
          inspection={lab.inspection}
          views={["timeline"]}
          height="320px"
        />
      }
      files={{
        "Client.ts": clientSource,
        "search.ts": searchSource,
        "Playlist.ts": playlistSource,
      }}
    >
      <Step
        title="Like every song, without waiting"
        notice={`Each like shows at once, and the pretend server follows. It refuses “${WITHDRAWN}”: the timeline shows that like taken back, and the later ones stay.`}
      >
        <Songs lab={lab} />
      </Step>
      <Step
        title="Let the server push a song, then undo"
        notice="The timeline marks the push “from server”. Undo passes over it, and over the refused like. It takes back your last like, though that song has moved down."
      >
        <PushAndUndo lab={lab} />
      </Step>
      <Step
        title="Search faster than the server answers"
        notice="A short text finds more and takes longer, so the first answer comes last. A task cancels the older searches. A bare await ends on the wrong one."
      >
        <Search lab={lab} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => new Connection(), View);
