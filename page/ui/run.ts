// One run: the desk deals out rounds of tasks, a worker performs each, and its news goes to the desk.
import { Engine, Fault, type Program } from "./engine";
import type { Answer, Standing, Wish } from "./protocol";

// HiGHS can overrun its time, and a worker that the browser has ended says nothing.
const LEAST_GRACE_SECONDS = 1;
const GRACE_SHARE = 0.05;
// A worker at work has news several times a second.
const LEAST_SILENT_SECONDS = 3;
const SECONDS_FOR_DESK_TO_STOP = 30;

const silence = () => new Fault("died", ["it stopped answering"]);

export class Run {
  /** Of workers that failed while others went on. */
  readonly losses: Fault[] = [];
  wasStopped = false;
  private workers: Engine[] = [];
  private hasPlan = false;
  private isOver = false;
  private deskFault: Fault | null = null;

  constructor(
    private readonly program: Program,
    private readonly desk: Engine,
    private readonly show: (standing: Standing) => void,
  ) {}

  async perform(wish: Wish): Promise<Answer> {
    try {
      const { plant } = await this.desk.call("begin", wish);
      while (!this.wasStopped) {
        const { tasks, seconds } = await this.desk.call("nextRound", null);
        if (tasks.length === 0 || this.wasStopped) break;
        await this.performRound(plant, tasks, seconds);
      }
      return await this.desk.call("conclude", null);
    } finally {
      this.isOver = true;
      for (const worker of this.workers) worker.end();
    }
  }

  /** The desk has all that is worth keeping. */
  stop(): void {
    this.wasStopped = true;
    this.endBusyWorkers();
    setTimeout(() => this.isOver || this.desk.end(silence()), 1000 * SECONDS_FOR_DESK_TO_STOP);
  }

  private endBusyWorkers(): void {
    for (const worker of this.workers) if (!worker.isIdle) worker.end();
  }

  private endOverrun(seconds: number): void {
    for (const worker of this.workers) {
      const isSilent = worker.silentSeconds > Math.max(LEAST_SILENT_SECONDS, seconds / 2);
      if (!worker.isIdle) worker.end(isSilent ? silence() : undefined);
    }
  }

  private async performRound(plant: string, tasks: string[], seconds: number): Promise<void> {
    const idle = this.workers.filter((worker) => worker.isIdle);
    for (const spare of idle.splice(tasks.length)) spare.end();
    this.workers = [];
    let taken = Promise.resolve();
    const faults: Fault[] = [];
    const endings = tasks.map((task, place) => {
      const worker = idle.pop() ?? new Engine(this.program);
      this.workers.push(worker);
      worker.onNews = (news) => {
        taken = this.passOn(place, news);
      };
      return worker.call("perform", { plant, task }).catch((fault: Fault) => {
        if (fault.kind !== "ended") faults.push(fault);
        worker.end();
      });
    });
    const grace = Math.max(LEAST_GRACE_SECONDS, GRACE_SHARE * seconds);
    const overrun = setTimeout(() => this.endOverrun(seconds), 1000 * (seconds + grace));
    await Promise.all(endings);
    clearTimeout(overrun);
    await taken;
    if (this.deskFault) throw this.deskFault;
    this.losses.push(...faults);
    if (faults.length < tasks.length) return;
    // With nothing to keep, the desk would only fail in the same way.
    if (!this.hasPlan) throw faults[0];
    this.wasStopped = true;
  }

  private async passOn(task: number, news: string): Promise<void> {
    try {
      const standing = await this.desk.call("take", { task, news });
      this.hasPlan ||= standing.cost !== null || standing.curve.length > 0;
      this.show(standing);
      if (standing.isSettled) this.endBusyWorkers();
    } catch (fault) {
      this.deskFault ??= fault instanceof Fault ? fault : new Fault("internal", [String(fault)]);
      this.endBusyWorkers();
    }
  }
}
