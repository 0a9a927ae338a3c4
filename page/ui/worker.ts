// Runs in each worker, after Emscripten's script. Its first message is the compiled module.
import type { Call, FromWorker, NamedFile, Reply } from "./protocol";

interface Engine {
  FS: {
    mkdirTree(path: string): void;
    chdir(path: string): void;
    writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    unlink(path: string): void;
  };
  _flexlot_call(text: number): number;
  _malloc(size: number): number;
  _free(address: number): void;
  UTF8ToString(address: number): string;
  stringToUTF8(text: string, address: number, size: number): void;
  lengthBytesUTF8(text: string): number;
}

declare function createEngine(options: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): void;
  onNews(news: string): void;
}): Promise<Engine>;

const FOLDER = "/plant";
const OUT_OF_MEMORY: Reply = { fault: "memory", lines: [] };

function send(message: FromWorker): void {
  postMessage(message);
}

function crash(error: unknown): void {
  send({ crash: String(error) });
}

async function start(module: WebAssembly.Module): Promise<Engine> {
  const engine = await createEngine({
    instantiateWasm: (imports, done) => {
      WebAssembly.instantiate(module, imports).then(done, crash);
    },
    onNews: (news) => send({ news }),
  });
  engine.FS.mkdirTree(FOLDER);
  engine.FS.chdir(FOLDER);
  return engine;
}

async function put(engine: Engine, { path, file }: NamedFile): Promise<void> {
  engine.FS.mkdirTree(`${FOLDER}/${path.slice(0, path.lastIndexOf("/") + 1)}`);
  engine.FS.writeFile(path, new Uint8Array(await file.arrayBuffer()), { canOwn: true });
}

function ask(engine: Engine, { request, given }: Call): Reply {
  const text = JSON.stringify({ request, given });
  const size = engine.lengthBytesUTF8(text) + 1;
  const address = engine._malloc(size);
  if (address === 0) return OUT_OF_MEMORY;
  engine.stringToUTF8(text, address, size);
  const reply: Reply = JSON.parse(engine.UTF8ToString(engine._flexlot_call(address)));
  engine._free(address);
  return reply;
}

async function answer(engine: Engine, call: Call): Promise<Reply> {
  for (const named of call.files) {
    try {
      await put(engine, named);
    } catch (error) {
      if (error instanceof RangeError) return OUT_OF_MEMORY;
      const lines = [`${named.path}: it cannot be read, or has changed. Choose it again.`];
      return { fault: "input", lines };
    }
  }
  const reply = ask(engine, call);
  for (const { path } of call.files) engine.FS.unlink(path);
  if ("fault" in reply || !call.request.startsWith("write")) return reply;
  const { path } = call.given as { path: string };
  const value = new Blob([engine.FS.readFile(path)]);
  engine.FS.unlink(path);
  return { value };
}

addEventListener(
  "message",
  ({ data: module }: MessageEvent<WebAssembly.Module>) => {
    const engine = start(module);
    // Replies must keep the order of the calls.
    let queue = Promise.resolve();
    addEventListener("message", ({ data: call }: MessageEvent<Call>) => {
      queue = queue.then(async () => send(await answer(await engine, call))).catch(crash);
    });
  },
  { once: true },
);
addEventListener("messageerror", () => crash("a message could not be read"));
