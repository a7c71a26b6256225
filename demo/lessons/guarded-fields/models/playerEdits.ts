import type { Player } from "./Player";

export function tooFast(player: Player): void {
  player.speed = 9;
}

export function tooLoud(player: Player): void {
  player.volume = 150;
}

export function stretch(player: Player): void {
  // @ts-expect-error: it is readonly
  player.width = 1280;
}

export function resize(player: Player): void {
  player.resize(1280);
}

export function addBand(player: Player): void {
  player.bands.push(0);
}

export function boostBass(player: Player): void {
  player.bands[0] = 6;
}
