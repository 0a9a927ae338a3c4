// The page's handle on one worker.
import type { Call, FaultKind, FromWorker, NamedFile, Requests } from "./protocol";

export class Fault extends Error {
  constructor(
    /** "died": the worker is gone. "ended": the page itself has ended it. */
    readonly kind: FaultKind | "died" | "ended",
    readonly lines: string[] = [],
  ) {
    super(lines.join("\n"));
  }
}

/** All that a new worker is made from. */
export interface Program {
  module: WebAssembly.Module;
  scriptUrl: string;
}

/** Unpacks and compiles what the file holds. It makes no request. */
export async function loadProgram(packed: string, script: string): Promise<Program> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; ++k) bytes[k] = text.charCodeAt(k);
  const unpacked = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return {
    module: await WebAssembly.compile(await new Response(unpacked).arrayBuffer()),
    scriptUrl: URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
  };
}

export class Engine {
  onNews: (news: string) => void = () => {};
  private readonly worker: Worker;
  private readonly waiting: { resolve(value: unknown): void; reject(fault: Fault): void }[] = [];
  private fate: Fault | null = null;
  private heardAt = 0;

  constructor(program: Program) {
    this.worker = new Worker(program.scriptUrl);
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(new Fault("died", [event.message ?? "it could not start"]));
    };
    this.worker.postMessage(program.module);
  }

  get isAlive(): boolean {
    return this.fate === null;
  }

  get isIdle(): boolean {
    return this.isAlive && this.waiting.length === 0;
  }

  /** Since its last call or message. */
  get silentSeconds(): number {
    return (performance.now() - this.heardAt) / 1000;
  }

  /** Rejects with a Fault. */
  call<Name extends keyof Requests>(
    request: Name,
    given: Requests[Name][0],
    files: NamedFile[] = [],
  ): Promise<Requests[Name][1]> {
    if (this.fate) return Promise.reject(this.fate);
    this.heardAt = performance.now();
    this.worker.postMessage({ request, given, files } satisfies Call);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** A busy worker hears nothing, but it can be ended. */
  end(fate = new Fault("ended")): void {
    this.fate ??= fate;
    this.worker.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(this.fate);
  }

  private receive(message: FromWorker): void {
    if (this.fate) return;
    this.heardAt = performance.now();
    if ("news" in message) this.onNews(message.news);
    else if ("crash" in message) this.end(new Fault("died", [message.crash]));
    else if ("fault" in message)
      this.waiting.shift()?.reject(new Fault(message.fault, message.lines));
    else this.waiting.shift()?.resolve(message.value);
  }
}
