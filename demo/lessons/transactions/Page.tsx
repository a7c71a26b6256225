import { Inspector } from "mobx-settle/devtools";
import { useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Attempts } from "../../kit/Attempts";
import { inspected, type Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import { Video } from "./models/Video";
import videoSource from "./models/Video.ts?raw";
import * as edits from "./models/videoEdits";
import editsSource from "./models/videoEdits.ts?raw";
import { RenderCount } from "./RenderCount";

function Setting({ name, read }: { name: string; read(): string | number }): ReactElement {
  return (
    <div className="well">
      <p className="eyebrow">{name}</p>
      <output className="reading" aria-label={name} aria-live="off">
        {useValue(read)}
      </output>
      <RenderCount of={name} />
    </div>
  );
}

function View({ lab: { model, inspection } }: { lab: Inspected<Video> }): ReactElement {
  const attempts = {
    target: model,
    functions: edits,
    source: editsSource,
    describe: () => `Accepted: ${model.encoding}.`,
  };
  return (
    <Lesson
      title="Transactions"
      problem="Some settings are valid only together. Each video format here needs its own codec, so whichever you change first, the pair is wrong for a moment. A transaction is judged on how it ends, and it keeps all of its writes or none."
      takeaway={
        <>
          A method, <code>set</code> and <code>transact</code> are each all or nothing. No component
          ever sees a state in between.
        </>
      }
      inspector={
        <Inspector model={model} inspection={inspection} views={["timeline"]} height="260px" />
      }
      files={{ "Video.ts": videoSource, "videoEdits.ts": editsSource }}
    >
      <Step
        title="Keep an eye on these three components"
        notice="Each reads one option, and counts its own renders."
      >
        <div className="columns tight">
          <Setting name="Encoding" read={() => model.encoding} />
          <Setting name="Quality" read={() => model.quality} />
          <Setting name="Subtitles" read={() => (model.subtitles ? "On" : "Off")} />
        </div>
      </Step>
      <Step
        title="Change one half of the pair, then both"
        notice="The format alone is refused. The pair is accepted: Encoding renders once, and the other two are not told."
      >
        <Attempts
          {...attempts}
          labels={{ formatAlone: "Format alone", together: "Both together", back: "Back to MP4" }}
        />
      </Step>
      <Step
        title="Fail halfway through"
        notice="The timeline shows the first write, and then its rollback. Subtitles stay off, and nothing renders."
      >
        <Attempts {...attempts} labels={{ failHalfway: "Apply a bad preset" }} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => inspected(new Video()), View);
