// The solver, as the page sees it: a worker that is replaced whenever it is stopped or crashes.

import type { Job, Message, Question } from "./protocol.js";

type Listener = (message: Message) => void;

export class Solver {
  /** Compiled once, and shared by all the workers. */
  #module: Promise<WebAssembly.Module> | null = null;
  #worker: Worker | null = null;
  /** Whoever waits for the question under way. */
  #job: { listener: Listener } | null = null;

  /** Begins to load. A failure is told when a question meets it. */
  prepare(): void {
    this.#compiled().catch((): void => undefined);
    this.#idleWorker();
  }

  /** Drops any question under way, and asks this one. */
  async ask(question: Question, listener: Listener): Promise<void> {
    this.stop();
    const job = { listener };
    this.#job = job;
    try {
      const module = await this.#compiled();
      if (this.#job === job) {
        const sent: Job = { module, question: JSON.stringify(question) };
        this.#idleWorker().postMessage(sent);
      }
    } catch (error) {
      if (this.#job === job) this.#receive({ kind: "unavailable", reason: String(error) });
    }
  }

  stop(): void {
    if (this.#job) this.#discardWorker();
    this.#job = null;
  }

  async #compiled(): Promise<WebAssembly.Module> {
    try {
      return await (this.#module ??= compile());
    } catch (error) {
      this.#module = null;
      throw error;
    }
  }

  #idleWorker(): Worker {
    if (this.#worker) return this.#worker;
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<string>): void => {
      if (this.#worker === worker) this.#receive(JSON.parse(data) as Message);
    };
    worker.onerror = (): void => {
      if (this.#worker === worker) this.#receive({ kind: "unavailable", reason: "no worker" });
    };
    return (this.#worker = worker);
  }

  #discardWorker(): void {
    this.#worker?.terminate();
    this.#worker = null;
  }

  #receive(message: Message): void {
    const job = this.#job;
    if (message.kind === "crash" || message.kind === "unavailable") this.#discardWorker();
    if (isLast(message)) this.#job = null;
    job?.listener(message);
  }
}

export function isLast({ kind }: Message): boolean {
  return ["exports", "refusal", "crash", "unavailable"].includes(kind);
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("generated/solver_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${String(response.status)}`);
  // Streaming needs this exact type, which not every server gives.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
