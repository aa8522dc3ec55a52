import type { TableShape } from "../dialect/shape.js";
import type { Survey } from "../layout/survey.js";

/** The survey as if its schema, an earlier one, declared the reverse of each rename that has been made since. */
export function withRenamesReversed(survey: Survey): Survey {
  const { settings, records } = survey;
  const { model } = settings;
  const formerNames = new Map(model.formerNames);
  const reversed = <Item extends { readonly renamedFrom?: string | undefined }>(
    item: Item,
    prefix: string,
    name: string,
  ): Item => {
    if (item.renamedFrom === undefined || model.formerNames.get(prefix + name) === item.renamedFrom) return item;
    formerNames.set(prefix + item.renamedFrom, name);
    return { ...item, renamedFrom: undefined };
  };
  const types = new Map<string, string>();
  const tables = Array.from(records.shapes.values(), (shape) => {
    const table = shape.isRetired ? shape : reversed(shape, "", shape.holds);
    if (table !== shape) types.set(shape.holds, shape.renamedFrom as string);
    return table;
  });
  const prefixFor = (type: string): string => `${types.get(type) ?? type}.`;
  const shapes = tables.map(
    (shape): TableShape => ({
      ...shape,
      columns: shape.columns.map((column) =>
        column.isRetired ? column : reversed(column, prefixFor(shape.holds), column.field),
      ),
      links: shape.links.map((link) => {
        const [type = "", field = ""] = link.name.split(".");
        return reversed(link, prefixFor(type), field);
      }),
    }),
  );
  return {
    ...survey,
    settings: { ...settings, model: { ...model, formerNames } },
    records: { ...records, shapes: new Map(shapes.map((shape) => [shape.name, shape])) },
  };
}
