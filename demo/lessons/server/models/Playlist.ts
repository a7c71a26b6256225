import { Model, field } from "mobx-settle";

export class Song extends Model({
  title: "",
  liked: false,
}) {}

export interface Answer {
  text: string;
  titles: string[];
}

// Nothing here knows of the server.
export class Playlist extends Model({
  songs: field.list(Song, { key: "title" }),
  found: field.ref<Answer | null>(null),
  foundByAwait: field.ref<Answer | null>(null),
}) {
  get liked(): Song[] {
    return this.songs.filter((song) => song.liked);
  }
}
