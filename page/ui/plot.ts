// The live plot: the best cost and the proven bound, against time or against the budget.
import { part } from "./dom";
import type { Standing } from "./protocol";

interface Sample {
  x: number;
  cost: number | null;
  bound: number | null;
}

type Series = "cost" | "bound";

const HEIGHT = 230;
const MARGIN = { top: 12, right: 18, bottom: 42, left: 14 };
const LETTER_WIDTH = 7;
// The first plans and bounds can be far off, and would flatten all that follows.
const MOST_GAPS_SHOWN = 6;
const LEAST_SHARE_SHOWN = 0.02;

function figure(value: number): string {
  const isSmall = Math.abs(value) < 1000;
  return value.toLocaleString(
    "en",
    isSmall ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 },
  );
}

function ticksWithin(low: number, high: number, about: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / about));
  const step = power * ([1, 2, 5].find((k) => (high - low) / (k * power) <= about) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from(
    { length: Math.floor(high / step) - first + 1 },
    (_, k) => (first + k) * step + 0,
  );
}

function shape(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.textContent = text;
  return element;
}

export class Plot {
  private samples: Sample[] = [];
  private end = 1;
  private isByBudget = false;
  private isDue = false;

  constructor() {
    new ResizeObserver(() => this.redraw()).observe(part("plot"));
  }

  begin(seconds: number, isByBudget: boolean): void {
    this.samples = [];
    this.end = seconds;
    this.isByBudget = isByBudget;
    part("cost-figure").textContent = part("bound-figure").textContent = "";
    this.redraw();
  }

  add({
    seconds,
    cost,
    bound,
    curve,
  }: Pick<Standing, "seconds" | "cost" | "bound" | "curve">): void {
    if (this.isByBudget) {
      this.samples = curve.map(({ budget, ...values }) => ({ x: budget, ...values }));
      this.end = curve.at(-1)?.budget ?? 0;
    } else {
      // A level stretch needs only its ends.
      const level = this.samples
        .slice(-2)
        .filter((old) => old.cost === cost && old.bound === bound);
      if (level.length === 2) this.samples.pop();
      this.samples.push({ x: seconds, cost, bound });
      this.end = Math.max(this.end, seconds);
      part("cost-figure").textContent = cost === null ? "" : figure(cost);
      part("bound-figure").textContent = bound === null ? "" : figure(bound);
    }
    this.redraw();
  }

  /** Ends the line at the answer's own figures. */
  close(seconds: number, cost: number, bound: number | null): void {
    if (this.isByBudget) return;
    this.add({ seconds, cost, bound, curve: [] });
    this.end = seconds;
  }

  private redraw(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      part("plot").replaceChildren(this.draw(part("plot").clientWidth));
    });
  }

  private range(): [number, number] {
    const values = this.samples
      .flatMap(({ cost, bound }) => [cost, bound])
      .filter((y) => y !== null);
    if (values.length === 0) return [0, 1];
    let low = values.reduce((a, b) => Math.min(a, b));
    let high = values.reduce((a, b) => Math.max(a, b));
    const { cost = null, bound = null } = this.samples.at(-1) ?? {};
    if (!this.isByBudget && cost !== null) {
      const reach = Math.max(MOST_GAPS_SHOWN * (cost - (bound ?? cost)), LEAST_SHARE_SHOWN * cost);
      high = Math.min(high, cost + reach / 2);
      low = Math.max(low, (bound ?? cost) - reach / 2);
    }
    const room = 0.08 * (high - low > 1e-6 * high ? high - low : high || 1);
    return [Math.max(low - room, 0), high + room];
  }

  private draw(width: number): SVGElement {
    const svg = shape("svg", { width, height: HEIGHT });
    const [low, high] = this.range();
    const levels = this.samples.length > 0 ? ticksWithin(low, high, 5) : [];
    const left = MARGIN.left + LETTER_WIDTH * Math.max(...levels.map((y) => figure(y).length), 1);
    const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
    const end = this.end || 1;
    const xOf = (x: number) => left + ((right - left) * x) / end;
    const yOf = (y: number) => bottom - ((bottom - MARGIN.top) * (y - low)) / (high - low);
    for (const level of levels) {
      const y = yOf(level);
      svg.append(shape("line", { class: "grid", x1: left, x2: right, y1: y, y2: y }));
      svg.append(shape("text", { class: "level", x: left - 6, y }, figure(level)));
    }
    for (const x of ticksWithin(0, end, Math.max(width / 110, 2))) {
      svg.append(shape("text", { x: xOf(x), y: bottom + 14 }, figure(x)));
    }
    const title = this.isByBudget ? "budget for new links" : "seconds";
    svg.append(shape("text", { x: (left + right) / 2, y: HEIGHT - 9 }, title));
    svg.append(shape("line", { class: "axis", x1: left, x2: right, y1: bottom, y2: bottom }));
    // It clips what lies out of range.
    const field = svg.appendChild(shape("svg", { width, height: bottom }));
    for (const series of ["bound", "cost"] satisfies Series[]) {
      const points = this.samples.flatMap(({ x, [series]: y }) =>
        y === null ? [] : [{ x: xOf(x), y: Math.min(Math.max(yOf(y), -HEIGHT), 2 * HEIGHT) }],
      );
      // A plan serves every budget above its own, and a proof every budget below.
      const holdsBelow = this.isByBudget && series === "bound";
      const steps = points.map(({ x, y }, k) => {
        if (k === 0) return `M${x} ${y}`;
        return holdsBelow ? `V${y}H${x}` : `H${x}V${y}`;
      });
      field.append(shape("path", { class: series, d: steps.join("") }));
      for (const { x, y } of this.isByBudget ? points : points.slice(-1)) {
        field.append(shape("circle", { class: series, cx: x, cy: y, r: 3.5 }));
      }
    }
    return svg;
  }
}
