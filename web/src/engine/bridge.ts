// An instance of the library, called through web/bridge/. The C side reads the members of the
// request that it wants, and answers in JSON.

import { hostImports } from "../../../base/host/wasm/imports.mjs";
import type { Calls } from "./calls.ts";
import { bytesOf, Disk } from "./disk.ts";
import { Crash, Refusal } from "./failures.ts";
import { KeyQueue } from "./keys.ts";
import type { Sound, Stream } from "./types.ts";

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  bridge_create(): number;
  bridge_call(bridge: number): number;
}

const STREAMS = ["output", "error", "messages"] as const;
const OPEN_MODES = ["read", "write", "append"] as const;
// As WASI numbers them.
const REAL_TIME_CLOCK = 0;
const BAD_DESCRIPTOR = 8;

export class Bridge {
  disk = new Disk();
  keys = new KeyQueue();
  onOutput: (stream: Stream, bytes: Uint8Array) => void = () => undefined;
  onSound: (sound: Sound) => void = () => undefined;

  private readonly exports: Exports;
  private readonly address: number;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private request: unknown;
  private member: Uint8Array = new Uint8Array();

  constructor(module: WebAssembly.Module) {
    const instance: WebAssembly.Instance = new WebAssembly.Instance(module, {
      page: this.pageImports(),
      host: hostImports(() => instance.exports),
      wasi_snapshot_preview1: this.systemImports(),
    });
    this.exports = instance.exports as unknown as Exports;
    this.exports._initialize();
    this.address = this.exports.bridge_create();
  }

  call<Name extends keyof Calls>(name: Name, request: Calls[Name][0]): Calls[Name][1] {
    this.request = { ...request, call: name };
    const answer = this.exports.bridge_call(this.address);
    if (answer === 0) throw new Crash("out of memory");
    const reply = JSON.parse(this.string(answer)) as { result?: Calls[Name][1]; refusal?: string };
    if (reply.refusal !== undefined) throw new Refusal(reply.refusal);
    return reply.result ?? null;
  }

  /** A view of the module's memory, which holds until the next call. */
  bytes(address: number, size?: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address >>> 0, size);
  }

  words(address: number, count: number): Uint32Array {
    return new Uint32Array(this.exports.memory.buffer, address >>> 0, count);
  }

  private string(address: number): string {
    const rest = this.bytes(address);
    return this.decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** The member of the request that a path such as `files.0.name` leads to. */
  private find(path: number): unknown {
    return this.string(path)
      .split(".")
      .reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], this.request);
  }

  private pageImports(): WebAssembly.ModuleImports {
    return {
      number: (path: number) => {
        const value = this.find(path);
        return Array.isArray(value) ? value.length : Number(value ?? 0);
      },
      select: (path: number) => {
        const value = this.find(path);
        if (typeof value !== "string" && !(value instanceof Uint8Array)) return -1;
        this.member = bytesOf(value);
        return this.member.length;
      },
      copy: (buffer: number) => this.bytes(buffer).set(this.member),
      output: (stream: number, bytes: number, size: number) =>
        this.onOutput(STREAMS[stream] ?? "messages", this.bytes(bytes, size)),
      key: (buffer: number, size: number) => this.keys.take(this.bytes(buffer, size)),
      play: (pitch: number, instrument: number, volume: number, milliseconds: number) =>
        this.onSound({ pitch, instrument, volume, milliseconds }),
      open: (path: number, mode: number) =>
        this.disk.open(this.string(path), OPEN_MODES[mode] ?? "read"),
      read: (file: number, buffer: number, size: number) =>
        this.disk.read(file, this.bytes(buffer, size)),
      write: (file: number, bytes: number, size: number) =>
        this.disk.write(file, this.bytes(bytes, size)),
      close: (file: number) => this.disk.close(file),
    };
  }

  /** The C library links with a few system calls, of which only the clock's is ever of use here. */
  private systemImports(): WebAssembly.ModuleImports {
    const words = () => new DataView(this.exports.memory.buffer);
    const known: Record<string | symbol, ((...values: never[]) => number) | undefined> = {
      clock_time_get(clock: number, _precision: bigint, result: number) {
        const milliseconds = clock === REAL_TIME_CLOCK ? Date.now() : performance.now();
        words().setBigUint64(result, BigInt(Math.round(milliseconds * 1e6)), true);
        return 0;
      },
      environ_sizes_get(count: number, size: number) {
        for (const result of [count, size]) words().setUint32(result, 0, true);
        return 0;
      },
    };
    return new Proxy({}, { get: (_, name) => known[name] ?? (() => BAD_DESCRIPTOR) });
  }
}
