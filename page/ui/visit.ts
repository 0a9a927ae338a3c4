// The state of a visit: the plant that is open, the run that is going, and the last result.
import { byId, part } from "./dom";
import { Engine, Fault, type Program } from "./engine";
import { clearFault, showFault } from "./faults";
import { type Source, save } from "./files";
import { showNoPlant, showPlant } from "./plant";
import { Plot } from "./plot";
import type { Kind, Plant, Standing } from "./protocol";
import { markOutdated, showResult } from "./result";
import { Run } from "./run";
import { fitSettings, periodLength, readSettings, suggestForecastError } from "./settings";
import { WhatIf } from "./what-if";

const TEMPLATE = "plant.xlsx";
const EXAMPLE_ERROR_PERCENT = 20;
const FILE_WORDS: Record<Kind, string> = { solve: "plan", frontier: "frontier", hedge: "hedge" };

/** It holds both of its files, so that it outlasts its plant and its workers. */
interface Result {
  stem: string;
  report: Blob;
  workbook: Promise<Blob>;
}

export class Visit {
  private source: Source | null = null;
  private desk: Engine | null = null;
  private plant: Plant | null = null;
  private run: Run | null = null;
  private result: Result | null = null;
  /** Ends when the desk owes nothing more for a run. */
  private running: Promise<unknown> = Promise.resolve();
  private isRunning = false;
  private openings = 0;
  private readonly plot = new Plot();
  private readonly whatIf = new WhatIf((item) =>
    this.liveDesk()
      .then((desk) => desk.call("links", { item }))
      .catch(() => []),
  );

  constructor(private readonly program: Promise<Program>) {}

  /** A run on the last plant ends first, and keeps what it has found. */
  async open(find: () => Source | Promise<Source>): Promise<void> {
    const own = ++this.openings;
    const found = (async () => find())();
    this.stop();
    this.plant = null;
    this.fitButtons();
    await Promise.allSettled([found, this.running]);
    await this.result?.workbook.catch(() => {});
    if (own !== this.openings) return;
    clearFault();
    this.desk?.end();
    this.source = this.desk = null;
    part("progress").hidden = true;
    if (this.result) markOutdated("This is the result for the plant that was open before.");
    try {
      this.source = await found;
      showNoPlant(`Reading ${this.source.path}…`);
      const plant = await this.read(this.source);
      if (own !== this.openings) return;
      showPlant(plant, this.source);
      fitSettings(plant);
      this.plant = plant;
    } catch (fault) {
      if (own !== this.openings) return;
      showNoPlant();
      showFault("drop", "This could not be read. Mend it, and choose it again.", fault);
    }
    this.fitButtons();
    await this.whatIf.reset(this.plant?.items ?? []);
  }

  async reopen(): Promise<void> {
    const { source } = this;
    if (source) await this.open(() => source);
  }

  async tryExample(): Promise<void> {
    await this.open(async () => ({
      path: "example.xlsx",
      files: [{ path: "example.xlsx", file: await this.template() }],
    }));
    suggestForecastError(EXAMPLE_ERROR_PERCENT);
  }

  async saveTemplate(): Promise<void> {
    try {
      save(await this.template(), TEMPLATE);
    } catch (fault) {
      showFault("drop", "The template could not be made.", fault);
    }
  }

  start(kind: Kind): void {
    if (!this.plant || this.isRunning) return;
    clearFault();
    this.running = this.perform(kind).catch((fault) => {
      part("progress").hidden = true;
      showFault("actions", "This run has no result.", fault);
    });
    this.isRunning = true;
    this.fitButtons();
    this.running.then(() => {
      this.isRunning = false;
      this.fitButtons();
    });
  }

  stop(): void {
    this.run?.stop();
  }

  async saveWorkbook(): Promise<void> {
    const { result } = this;
    try {
      if (result) save(await result.workbook, `${result.stem}.xlsx`);
    } catch (fault) {
      showFault("saves", "The workbook could not be made.", fault);
    }
  }

  saveReport(): void {
    if (this.result) save(this.result.report, `${this.result.stem}.html`);
  }

  private async template(): Promise<Blob> {
    const engine = new Engine(await this.program);
    return engine.call("writeTemplate", { path: TEMPLATE }).finally(() => engine.end());
  }

  private async read({ path, files }: Source): Promise<Plant> {
    this.desk = new Engine(await this.program);
    return this.desk.call("open", { path, periodLength: periodLength.value }, files);
  }

  /** One that has died is replaced. */
  private async liveDesk(): Promise<Engine> {
    if (this.source && !this.desk?.isAlive) await this.read(this.source);
    if (this.desk) return this.desk;
    throw new Fault("ended");
  }

  private async perform(kind: Kind): Promise<void> {
    const wish = { ...readSettings(kind), ...this.whatIf.choices };
    const stem = `${this.source?.path.replace(/\.\w+$/, "")}-${FILE_WORDS[kind]}`;
    const desk = await this.liveDesk();
    const run = new Run(await this.program, desk, (standing) => this.showStanding(standing));
    this.run = run;
    if (this.result) markOutdated("This is the result of an earlier run.");
    const started = performance.now();
    part("progress").hidden = false;
    part("stage").textContent = "Working: starting…";
    this.plot.begin(wish.seconds, kind === "frontier");
    part("progress").scrollIntoView({ block: "nearest" });

    const answer = await run.perform(wish);
    const seconds = (performance.now() - started) / 1000;
    const report = await desk.call("write", { path: "result.html" });
    const text = await report.text();
    this.result = { stem, report, workbook: desk.call("write", { path: "result.xlsx" }) };
    this.result.workbook.catch(() => {}); // told when it is asked for
    part("stage").textContent =
      `${run.wasStopped ? "Ended" : "Done"} after ${seconds.toFixed(1)} s.`;
    this.plot.close(seconds, answer.cost, answer.bound);
    this.whatIf.showBought(answer.links);
    showResult(answer, text, run.wasStopped);
    part("saves").scrollIntoView({ block: "nearest" });
    if (run.losses.length === 0) return;
    showFault(
      "actions",
      "Part of the run was lost. Its result is checked all the same.",
      run.losses[0],
    );
  }

  private showStanding(standing: Standing): void {
    const text = `Working: ${standing.stage}…`;
    // A screen reader repeats each change.
    if (part("stage").textContent !== text) part("stage").textContent = text;
    this.plot.add(standing);
  }

  private fitButtons(): void {
    const { isRunning } = this;
    const enable = (id: string, isOn: boolean) => {
      byId(id, HTMLButtonElement).disabled = !isOn;
    };
    const hadFocus = part("actions").contains(document.activeElement);
    for (const kind of Object.keys(FILE_WORDS)) enable(kind, this.plant !== null && !isRunning);
    enable("stop", isRunning);
    enable("save-workbook", this.result !== null && !isRunning);
    enable("save-report", this.result !== null && !isRunning);
    part("what-if").hidden = this.plant === null;
    // The keyboard must not be left on a button that is now off.
    if (hadFocus) part(isRunning ? "stop" : "solve").focus({ preventScroll: true });
  }
}
