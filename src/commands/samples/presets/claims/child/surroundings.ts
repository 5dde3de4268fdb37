// Notes what samples take from their surroundings, and keeps them from the network and from other processes.
// Node's permission model guards files and programs, but before Node 25 not these.
import crypto from "node:crypto";
import dgram from "node:dgram";
import dns from "node:dns";
import net from "node:net";
import os from "node:os";
import timers from "node:timers";

export const REFUSED = "ERR_ACCESS_DENIED";

export interface Usage {
  /** The first thing used that may be different in the next run, or on the next machine. */
  unsteady: string | undefined;
  /** Counts characters. */
  printed: number;
}

export const usage: Usage = { unsteady: undefined, printed: 0 };

/** `onPrint` hears of all that goes to standard output and standard error, which go no further. */
export function watchSurroundings(variables: readonly string[], onPrint: () => void): void {
  // `--update` must never write a secret into a page.
  for (const name of Object.keys(process.env)) if (!variables.includes(name)) delete process.env[name];
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      usage.printed += chunk.length;
      onPrint();
      for (const done of rest) if (typeof done === "function") queueMicrotask(() => done());
      return true;
    };
  }
  watchClock();
  noteUse("chance", Math, /^random$/);
  noteUse("chance", crypto, /^(?:random|generate)/);
  noteUse("chance", Object.getPrototypeOf(crypto.webcrypto), /^(?:random|getRandom)/);
  for (const owner of [globalThis, timers, timers.promises]) noteUse("a timer", owner, /^set(?:Timeout|Interval)$/);
  noteUse("this machine", os, /^[a-z]/);
  noteUse("this machine", process, /^(?:cwd|memoryUsage)$/);
  refuse(globalThis, /^fetch$/);
  refuse(net.Socket.prototype, /^connect$/);
  refuse(net.Server.prototype, /^listen$/);
  refuse(dgram.Socket.prototype, /^(?:bind|connect|send)$/);
  for (const owner of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
    refuse(owner, /^(?:lookup|resolve|reverse)/);
  }
  refuse(process, /^kill$/);
}

function watchClock(): void {
  const clock = "the clock";
  noteUse(clock, Date, /^now$/);
  noteUse(clock, Object.getPrototypeOf(performance), /^now$/);
  noteUse(clock, process.hrtime, /^bigint$/);
  noteUse(clock, process, /^(?:hrtime|uptime)$/);
  globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
    construct(target, args, made) {
      if (!args.length) usage.unsteady ??= clock;
      return Reflect.construct(target, args, made);
    },
    apply: () => new Date().toString(),
  });
}

function noteUse(what: string, owner: object, names: RegExp): void {
  beforeCalls(owner, names, () => {
    usage.unsteady ??= what;
  });
}

function refuse(owner: object, names: RegExp): void {
  beforeCalls(owner, names, (name) => {
    // The sample may catch the error.
    usage.unsteady ??= "what it may not do";
    throw Object.assign(new Error(`the claims preset lets no sample call ${name}()`), { code: REFUSED });
  });
}

function beforeCalls(owner: object, names: RegExp, hear: (name: string) => void): void {
  for (const name of Object.getOwnPropertyNames(owner).filter((one) => names.test(one))) {
    const method: unknown = Reflect.get(owner, name);
    if (typeof method !== "function") continue;
    const apply = (_: unknown, self: unknown, args: unknown[]): unknown => {
      hear(name);
      return Reflect.apply(method, self, args);
    };
    Reflect.set(owner, name, new Proxy(method, { apply }));
  }
}
