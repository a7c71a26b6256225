import type { Problem } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import type { Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import { BookingForm } from "./BookingForm";
import type { Booking } from "./models/Booking";
import bookingSource from "./models/Booking.ts?raw";
import fieldSource from "./models/Field.tsx?raw";
import { useBookingForm } from "./models/useBookingForm";
import formSource from "./models/useBookingForm.ts?raw";
import { setUp } from "./setUp";
import "./forms.css";

function Problems({ problems }: { problems: readonly Problem[] }): ReactElement {
  if (!problems.length) return <p className="notice good">No problems.</p>;
  return (
    <table className="table problems" aria-label="Problems">
      <thead>
        <tr>
          <th scope="col">Path</th>
          <th scope="col">Code</th>
          <th scope="col">Reason</th>
        </tr>
      </thead>
      <tbody>
        {problems.map(({ path, code, reason }) => (
          <tr key={`${path} ${code}`}>
            <td>
              <code>{path}</code>
            </td>
            <td>
              <span className="badge bad">{code}</span>
            </td>
            <td>{reason}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Summary({ name, of }: { name: string; of: Booking }): ReactElement {
  const text = useValue(
    () =>
      `${of.title || "No title"}, in ${of.room?.name ?? "no room"}\n` +
      `People: ${of.people ?? "none"} · Guests: ${of.guests.length} · Cost: ${of.cost}`,
  );
  return (
    <div className="well summary">
      <h3>{name}</h3>
      <p className="muted" role="group" aria-label={name}>
        {text}
      </p>
    </div>
  );
}

function View({ lab }: { lab: Inspected<Booking> }): ReactElement {
  const form = useBookingForm(lab.model);
  return (
    <Lesson
      title="A form that shows every problem"
      problem="A model refuses a bad value, and stops at the first. A form must hold bad values while you type, and tell you all that is wrong at once. That need not mean writing the rules twice: let the form edit a draft, which lists the rules that it breaks."
      takeaway="Write each rule once, in the model. The draft holds the mistakes, and the real model gets one valid change or none."
      inspector={
        <Inspector
          model={lab.model}
          inspection={lab.inspection}
          views={["timeline", "graph"]}
          height="340px"
        />
      }
      files={{
        "Booking.ts": bookingSource,
        "useBookingForm.ts": formSource,
        "Field.tsx": fieldSource,
      }}
    >
      <Step
        title="Make mistakes, then save"
        notice="A field keeps quiet until you leave it. Save shows every problem, moves the focus to the first, and sends nothing."
      >
        <BookingForm form={form} />
      </Step>
      <Step
        title="Fix them, and watch the list shrink"
        notice={
          <>
            <code>form.problems</code> is derived, so it is never out of date. Ask for 8 people,
            then choose the Studio: a problem goes without your touching its field.
          </>
        }
      >
        <Problems problems={form.problems} />
      </Step>
      <Step
        title="Save it in the Hall, then in the Studio"
        notice="Only the pretend server knows that the Hall is booked, and its reason shows at that field. The timeline follows the real booking: a trial that is rolled back, then one commit if the server agrees."
      >
        <div className="columns">
          <Summary name="The draft" of={form.model} />
          <Summary name="The real booking" of={lab.model} />
        </div>
      </Step>
    </Lesson>
  );
}

export default withLab(setUp, View);
