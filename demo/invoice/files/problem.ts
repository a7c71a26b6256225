/** A failure that the user can act on. Its message gives the cause, then the remedy. */
export class Problem extends Error {
  override name = "Problem";
}
