// Shows what was read.
import { make, notice, part, table } from "./dom";
import type { Source } from "./files";
import type { Plant } from "./protocol";

export function showPlant(plant: Plant, { files }: Source): void {
  const names = files.map(({ path }) => path.slice(path.lastIndexOf("/") + 1)).sort();
  const facts: [string, string][] = [["From", names.join(", ")], ...plant.facts];
  const rows = facts.map(([what, text]) => make("div", make("dt", what), make("dd", text)));
  const reading = [
    ...notice("Worth a look", plant.warnings),
    ...notice("What flexlot assumed", plant.assumptions),
  ];
  part("plant").replaceChildren(
    make("h3", plant.name),
    make("dl", ...rows),
    ...(reading.length > 0 ? reading : [make("p", "Nothing had to be assumed.")]),
    make("details", make("summary", "Items and machines, as read"), ...plant.tables.map(table)),
  );
}

export function showNoPlant(text = ""): void {
  part("plant").replaceChildren(...(text ? [make("p", text)] : []));
}
