import { fieldsOf } from "mobx-settle";
import { Line } from "../model/invoice";

export interface Column {
  key: "description" | "quantity" | "price" | "discount" | "taxRate";
  label: string;
}

export const COLUMNS = fieldsOf(Line).filter((field) => !field.transient) as Column[];
