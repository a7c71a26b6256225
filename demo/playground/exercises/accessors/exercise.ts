import { fieldsOf, getSnapshot } from "mobx-settle";
import { demand, same, throws, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "The size is written by hand, and is missing from the form and the snapshot. Replace all of that with one field, labelled “Size”, that is either “Small” or “Large”.",
  hint: "Declare `size` beside `shots`, with the options `label` and `oneOf`. Then delete `cup`, the getter and `setSize`: the setter is generated.",
  explanation:
    "One declaration gives the accessor, the chainable setter, the rule, the control in the form and the place in the snapshot.",
  checks: [
    {
      name: "`setSize` chains, and `price` follows it.",
      run({ coffee }) {
        same("For a small one, price", coffee.setSize("Small").setShots(1).price, 3);
        same("For a large one, price", coffee.setSize("Large").price, 4);
      },
    },
    {
      name: "`fieldsOf` gives its label and its choices.",
      run({ coffee }) {
        const size = fieldsOf(coffee).find(({ key }) => key === "size");
        demand(!!size, "It lists no field named size.");
        same("The label", size!.label, "Size");
        same("The list of choices", size!.oneOf?.toSorted(), ["Large", "Small"]);
      },
    },
    {
      name: "It is in the snapshot.",
      run({ coffee }) {
        same("The snapshot’s size", getSnapshot(coffee.setSize("Large")).size, "Large");
      },
    },
    {
      name: "Any other size is refused.",
      run({ coffee }) {
        demand(
          throws(() => coffee.setSize("Bucket")),
          "“Bucket” was not refused.",
        );
      },
    },
  ],
} satisfies Exercise<typeof Program>;
