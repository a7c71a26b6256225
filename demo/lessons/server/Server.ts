import { Model, type Patch } from "mobx-settle";
import type { Answer } from "./models/Playlist";

interface SongData {
  title: string;
  liked: boolean;
}

/** The song that the server lets nobody like. */
export const WITHDRAWN = "Static";
const FIRST_SONGS = ["Morning Ferry", WITHDRAWN, "Moon over Gravel"];
const NEW_SONGS = ["Mild Weather", "Moss and Wire", "Half a Moon"];
const CATALOGUE = [...FIRST_SONGS, ...NEW_SONGS];

/** Long enough to make another change in. */
const SAVE_MS = 1500;
/** A search takes longer the more it finds, so the answers to quick typing come out of order. */
const MS_PER_HIT = 300;

function wait(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms);
    signal?.addEventListener("abort", () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  });
}

/** A model only so that the page can show what the server holds. */
class Records extends Model({
  songs: (): SongData[] => FIRST_SONGS.map((title) => ({ title, liked: false })),
  saving: 0,
}) {}

/** Stands in for a server, so that the course needs no network. It keeps its own copy of the songs. */
export class Server {
  readonly records = new Records();
  onPush: ((patches: Patch[]) => void) | undefined;
  private pushes = 0;

  async save({ title, liked }: SongData): Promise<void> {
    this.records.saving++;
    await wait(SAVE_MS);
    this.records.saving--;
    const song = this.records.songs.find((each) => each.title === title);
    if (!song) throw new Error(`“${title}” has left the playlist.`);
    if (liked && title === WITHDRAWN) throw new Error(`“${title}” has been withdrawn.`);
    song.liked = liked;
  }

  async search(text: string, signal?: AbortSignal): Promise<Answer> {
    const wanted = text.toLowerCase();
    const titles = CATALOGUE.filter((title) => title.toLowerCase().includes(wanted));
    await wait(MS_PER_HIT * Math.max(titles.length, 1), signal);
    return { text, titles };
  }

  /** Puts a new song at the top, in place of the one that it pushed before. */
  push(): void {
    const isFirst = !this.pushes;
    const song = { title: NEW_SONGS[this.pushes++ % NEW_SONGS.length]!, liked: false };
    this.records.songs.splice(0, isFirst ? 0 : 1, song);
    const add: Patch = { op: "add", path: "/songs/0", value: song };
    this.onPush?.(isFirst ? [add] : [{ op: "remove", path: "/songs/0" }, add]);
  }
}
