import { Model, field } from "mobx-settle";
import { Ratio } from "./Ratio";

// Each field gets a typed, chainable setter, and
// describes itself to fieldsOf().
export class Poster extends Model({
  title: field("Night market", { label: "Title" }),
  size: field(28, {
    label: "Type size",
    min: 12,
    max: 48,
  }),
  theme: field("Dusk", {
    label: "Theme",
    oneOf: ["Dusk", "Ember", "Moss"],
  }),
  framed: field(false, { label: "Framed" }),
  // Not JSON, so a codec carries it there and back.
  ratio: field(new Ratio(4, 3), {
    label: "Ratio",
    codec: { encode: String, decode: Ratio.parse },
    equals: (a, b) => `${a}` === `${b}`,
  }),
}) {}
