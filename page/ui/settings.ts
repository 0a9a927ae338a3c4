// The fields of the form.
import { byId, part } from "./dom";
import { Fault } from "./engine";
import type { Kind, Plant, Wish } from "./protocol";

const USUAL_SECONDS: Record<Kind, number> = { solve: 10, frontier: 60, hedge: 60 };

const budget = byId("budget", HTMLInputElement);
const timeLimit = byId("time-limit", HTMLInputElement);
const forecastError = byId("forecast-error", HTMLInputElement);
const cores = byId("cores", HTMLInputElement);
export const periodLength = byId("period-length", HTMLSelectElement);

const allCores = navigator.hardwareConcurrency || 1;
cores.placeholder = `${allCores}`;

function numberIn(field: HTMLInputElement): number | null {
  field.ariaInvalid = `${!field.validity.valid}`;
  if (field.validity.valid) return field.value === "" ? null : field.valueAsNumber;
  const [least, most] = [field.min, field.max].map((text) => Number(text).toLocaleString("en"));
  const wanted = field.step === "any" ? "a number" : "a whole number";
  const label = field.labels?.[0]?.textContent;
  field.closest("details")?.setAttribute("open", "");
  field.focus();
  throw new Fault("input", [
    `${label}: give ${wanted} from ${least} to ${most}, or leave it empty.`,
  ]);
}

export function readSettings(kind: Kind): Omit<Wish, "forced" | "forbidden"> {
  const percent = kind === "hedge" && !forecastError.disabled ? numberIn(forecastError) : null;
  return {
    kind,
    budget: numberIn(budget),
    seconds: numberIn(timeLimit) ?? USUAL_SECONDS[kind],
    forecastError: percent === null ? null : percent / 100,
    cores: numberIn(cores) ?? allCores,
  };
}

/** An empty field stands for the plant's own value. */
export function fitSettings(plant: Plant): void {
  budget.value = budget.placeholder = `${plant.budget}`;
  if (plant.isUncertain) forecastError.value = "";
  forecastError.disabled = plant.listsScenarios;
  forecastError.placeholder = plant.isUncertain ? "as in the file" : "";
  part("forecast-error-hint").textContent = plant.listsScenarios
    ? "Not needed: the plant lists its scenarios."
    : "For hedging: how far an item's demand is usually off, such as 20.";
}

export function suggestForecastError(percent: number): void {
  forecastError.value ||= `${percent}`;
}
