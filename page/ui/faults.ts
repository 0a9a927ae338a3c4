// The page's one alert.
import { list, make, part } from "./dom";
import { Fault } from "./engine";

const TOO_LARGE =
  "The browser has too little memory for this plant. Use fewer cores under More settings, " +
  "close other tabs, or plan with fewer, longer periods. The flexlot command can take larger plants.";

function linesOf(fault: unknown): string[] {
  if (!(fault instanceof Fault)) return linesOf(new Fault("internal", [String(fault)]));
  switch (fault.kind) {
    case "input":
      return fault.lines;
    case "memory":
      return [TOO_LARGE];
    case "internal":
      return [`flexlot has an internal error: ${fault.message}. Please report it, with the plant.`];
    default:
      if (/memory|alloc/i.test(fault.message)) return [TOO_LARGE];
      return [`A background worker died (${fault.message}). Try again, perhaps with fewer cores.`];
  }
}

/** It moves to just after the part with this id, where the planner is looking. */
export function showFault(after: string, heading: string, fault: unknown): void {
  const alert = part("alert");
  part(after).after(alert);
  alert.replaceChildren(make("h3", heading), list(linesOf(fault)));
  alert.scrollIntoView({ block: "nearest" });
}

export function clearFault(): void {
  part("alert").replaceChildren();
}
