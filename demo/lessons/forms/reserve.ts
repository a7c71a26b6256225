const DELAY_MS = 800;

/** Stands in for a server, which alone knows that the hall is booked. */
export function reserve(roomId: string): Promise<boolean> {
  return new Promise((resolve) => setTimeout(() => resolve(roomId !== "hall"), DELAY_MS));
}
