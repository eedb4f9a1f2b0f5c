// How a worker's rows reach the calling thread. V8 runs a full collection on a thread each time that its
// buffers have grown by 64 MiB, which costs more than computing most rows. Buffers in an unread port
// count for no thread, so the worker posts each batch at once and the reader chooses when to take them.
import type { MessagePort } from 'node:worker_threads';
import { privateMemory, type Allocator } from '../../vector/memory';
import type { Batch } from '../../vector/vector';
import { envelope, type Envelope } from './messages';
import { loadThreads, lossOfWorker } from './pool';
import { expandedVector, portableBatch } from './portable';
import type { Instalment } from './suspension';

/** Puts one batch for all of `run` into a mailbox, and with it the memory that it takes. */
export function post(run: readonly Batch[], slot: MessagePort): void {
  const buffers: ArrayBuffer[] = [];
  const allocate: Allocator = (bytes) => {
    const memory = privateMemory(bytes);
    buffers.push(memory.buffer as ArrayBuffer);
    return memory;
  };
  slot.postMessage(envelope(portableBatch(run, allocate, expandedVector)), buffers);
}

/** The mailboxes of one reader. Only it may close them: Deno loses what is unread if a worker does. */
export class Mailboxes {
  readonly #ports = new Map<MessagePort, MessagePort>();

  /** Gives the slot of a new mailbox, to hand to a worker. */
  open(): MessagePort {
    const { port1, port2: slot } = new (loadThreads().MessageChannel)();
    this.#ports.set(slot, port1);
    return slot;
  }

  /** The batches of a job's next instalment. After its last, the mailbox is closed. */
  take(slot: MessagePort, { batches, rest }: Instalment): Batch[] {
    const port = this.#ports.get(slot) as MessagePort;
    const { receiveMessageOnPort } = loadThreads();
    const taken = Array.from({ length: batches }, () => {
      const received = receiveMessageOnPort(port);
      if (!received) throw lossOfWorker();
      const [batch] = received.message as Envelope<Batch>;
      return batch;
    });
    if (rest === undefined && this.#ports.delete(slot)) port.close();
    return taken;
  }

  /** Frees what was not taken. */
  close(): void {
    for (const port of this.#ports.values()) port.close();
    this.#ports.clear();
  }
}
