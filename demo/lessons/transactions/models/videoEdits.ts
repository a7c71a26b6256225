import { transact } from "mobx-settle";
import type { Video } from "./Video";

export function formatAlone(video: Video): void {
  video.format = "WebM";
}

export function together(video: Video): void {
  transact("Use WebM", () => {
    video.format = "WebM";
    video.codec = "VP9";
  });
}

export function back(video: Video): void {
  video.set({ format: "MP4", codec: "H.264" });
}

export function failHalfway(video: Video): void {
  transact("Apply preset", () => {
    video.subtitles = !video.subtitles;
    video.quality = 120;
  });
}
