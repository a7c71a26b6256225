import { observer } from "mobx-settle/react";
import type { Connection } from "./Connection";

function statusOf({ server, outcome }: Connection): { tone: string; text: string } {
  const { saving } = server.records;
  const waiting = saving ? `Waiting for ${saving} ${saving > 1 ? "answers" : "answer"}…` : "";
  if (outcome.refusal) return { tone: "bad", text: `Refused: ${outcome.refusal} ${waiting}` };
  return saving ? { tone: "info", text: waiting } : { tone: "", text: "No request is waiting." };
}

export const Songs = observer(function Songs({ lab }: { lab: Connection }) {
  const { list, server } = lab;
  const { tone, text } = statusOf(lab);
  return (
    <>
      <table className="table songs">
        <thead>
          <tr>
            <th scope="col">Song</th>
            <th scope="col">Here: {list.liked.length} liked</th>
            <th scope="col">On the server</th>
          </tr>
        </thead>
        <tbody>
          {list.songs.map((song) => {
            const stored = server.records.songs.find(({ title }) => title === song.title);
            return (
              <tr key={song.title}>
                <th scope="row">{song.title}</th>
                <td>
                  <button
                    className="button small"
                    aria-label={`Like ${song.title}`}
                    aria-pressed={song.liked}
                    onClick={() =>
                      lab.send(song.liked ? "unlike" : "like", (client) => client.toggle(song))
                    }
                  >
                    <span aria-hidden="true">{song.liked ? "♥" : "♡"}</span> Like
                  </button>
                </td>
                <td>
                  <span className={stored?.liked ? "badge good" : "badge"}>
                    {stored?.liked ? "liked" : "not liked"}
                  </span>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p className={`notice ${tone}`} role="status" aria-label="Requests">
        {text}
      </p>
    </>
  );
});
