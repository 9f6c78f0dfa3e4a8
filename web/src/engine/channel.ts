// Calls between the page and a worker. The worker serves an object, and the page calls its methods.

import { Crash, Refusal } from "./failures.ts";

interface Request {
  id: number;
  method: string;
  parameters: unknown[];
}

type Message<Event> =
  | { id: number; result: unknown }
  | { id: number; refusal: string }
  | { crash: string }
  | { event: Event };

type Methods<Service> = Record<keyof Service, (...parameters: never[]) => unknown>;

// ---- In the worker

export function announce(event: unknown): void {
  postMessage({ event });
}

export function reportCrash(failure: unknown): void {
  postMessage({ crash: failure instanceof Error ? failure.message : String(failure) });
}

/** Answers requests in order. The first message of the page is `start`'s parameter. */
export function serve<Service extends Methods<Service>>(
  start: (settings: never) => Service | Promise<Service>,
): void {
  let service: Promise<Service> | undefined;
  const answer = async ({ id, method, parameters }: Request) => {
    try {
      const ready = await service;
      const result = await ready?.[method as keyof Service](...(parameters as never[]));
      postMessage({ id, result });
    } catch (failure) {
      if (failure instanceof Refusal) postMessage({ id, refusal: failure.message });
      else reportCrash(failure);
    }
  };
  onmessage = ({ data }: MessageEvent<Request>) => {
    if (service) void answer(data);
    else service = Promise.resolve(data as never).then(start);
  };
}

// ---- In the page

interface Pending {
  resolve(result: unknown): void;
  reject(failure: Error): void;
}

/** A worker that starts when it is first called, and again after a crash. */
export class Client<Service extends Methods<Service>, Event = never> {
  onEvent: (event: Event) => void = () => undefined;
  onCrash: (reason: string) => void = () => undefined;

  private started: Promise<Worker> | undefined;
  /** Set once it has answered, when no earlier call can still be waiting to be posted. */
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(
    private readonly Kind: new () => Worker,
    private readonly settings: () => unknown = () => null,
  ) {}

  get isStarted(): boolean {
    return this.started !== undefined;
  }

  call<Name extends keyof Service & string>(
    method: Name,
    ...parameters: Parameters<Service[Name]>
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    const id = ++this.lastId;
    const started = (this.started ??= this.start());
    const post = (worker: Worker) => worker.postMessage({ id, method, parameters });
    // Posting at once lets the worker start while the page is still busy with the same key.
    if (this.worker) post(this.worker);
    else started.then(post, (failure: unknown) => this.crash(started, String(failure)));
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  /** Stops the worker in whatever it is doing. The calls under way fail with a Crash. */
  terminate(reason = "stopped"): void {
    this.started?.then(
      (worker) => worker.terminate(),
      () => undefined,
    );
    this.started = this.worker = undefined;
    for (const pending of this.pending.values()) pending.reject(new Crash(reason));
    this.pending.clear();
  }

  private start(): Promise<Worker> {
    const started: Promise<Worker> = Promise.resolve(this.settings()).then((settings) => {
      const worker = new this.Kind();
      worker.onmessage = ({ data }: MessageEvent<Message<Event>>) => {
        if (started !== this.started) return;
        this.worker = worker;
        this.receive(started, data);
      };
      worker.onerror = (event) => this.crash(started, event.message);
      worker.postMessage(settings);
      return worker;
    });
    return started;
  }

  private crash(worker: Promise<Worker>, reason: string): void {
    if (worker !== this.started) return;
    this.terminate(reason);
    this.onCrash(reason);
  }

  private receive(worker: Promise<Worker>, message: Message<Event>): void {
    if ("event" in message) {
      this.onEvent(message.event);
    } else if ("crash" in message) {
      this.crash(worker, message.crash);
    } else {
      const pending = this.pending.get(message.id);
      this.pending.delete(message.id);
      if ("refusal" in message) pending?.reject(new Refusal(message.refusal));
      else pending?.resolve(message.result);
    }
  }
}
