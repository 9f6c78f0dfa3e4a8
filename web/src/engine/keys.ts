// In the worker: the keys that were pressed, and that the program has not looked for yet.

import { bytesOf } from "./disk.ts";

const NONE_YET = -1;

export class KeyQueue {
  private readonly keys: Uint8Array[] = [];

  /** A held key repeats only as fast as the program reads, so a game stops when it is released. */
  add(text: string, isRepeat: boolean): void {
    if (text && (!isRepeat || this.keys.length === 0)) this.keys.push(bytesOf(text));
  }

  /** Copies the bytes of one key, and gives their number. */
  take(buffer: Uint8Array): number {
    const key = this.keys.shift();
    if (!key) return NONE_YET;
    if (key.length > buffer.length) this.keys.unshift(key.subarray(buffer.length));
    buffer.set(key.subarray(0, buffer.length));
    return Math.min(key.length, buffer.length);
  }
}
