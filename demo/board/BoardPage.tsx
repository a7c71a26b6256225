import { useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import * as Y from "yjs";
import { Source } from "../kit/Source";
import { Copy } from "./copy";
import copySource from "./copy.ts?raw";
import { CopyView } from "./CopyView";
import modelSource from "./model.ts?raw";
import { joinRelay } from "./network";
import dragSource from "./useDrag.ts?raw";
import "./board.css";

// These outlive the page, so that a visit to a lesson loses no undo steps.
const network = new Y.Doc();
const copies = [new Copy("Left", network), new Copy("Right", network)];
const relay = joinRelay(network);

export default function BoardPage(): ReactElement {
  const isConnected = useValue(() => relay?.isConnected);
  return (
    <>
      <header className="page-header">
        <h1>Task board</h1>
        <p className="lede">
          Two people share one board. Switch one to Offline, drag a different card into Doing on
          each side, and type in the same notes. Then go online: the notes merge, and Doing keeps
          its limit. Undo takes back only that side's own work.
        </p>
      </header>
      <div className="stack">
        <div className="board-copies">
          {copies.map((copy) => (
            <CopyView key={copy.name} copy={copy} />
          ))}
        </div>
        <p className="muted" role="status">
          {!relay &&
            "These two sync within the page. With npm start, other windows join through a relay."}
          {relay &&
            (isConnected
              ? "Connected to the relay. Open this page in another window to join in."
              : "The relay is out of reach. Edits are kept, and sent when it is back.")}
        </p>
        <Source
          files={{ "model.ts": modelSource, "copy.ts": copySource, "useDrag.ts": dragSource }}
        />
      </div>
    </>
  );
}
