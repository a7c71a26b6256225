import { act, render } from "@testing-library/react";
import { createAtom } from "mobx";
import { Model } from "mobx-settle";
import { observer } from "mobx-settle/react";
import { version } from "react";
import { version as domVersion } from "react-dom";
import { expect, test } from "vitest";

test("runs on the React and the MobX that the project names", () => {
  const major = process.env.REACT_MAJOR ?? "19";
  expect([version.split(".")[0], domVersion.split(".")[0]]).toEqual([major, major]);
  expect("name_" in createAtom("any")).toBe(process.env.MOBX_BUILD !== "production");
});

test("observer and the models share one MobX", () => {
  const counter = new (Model({ count: 0 }))();
  const View = observer(() => <p>{counter.count}</p>);
  const { container } = render(<View />);
  act(() => void counter.setCount(1));
  expect(container.textContent).toBe("1");
});
