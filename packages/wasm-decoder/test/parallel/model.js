// A made-up codec in the units of HEVC, whose pictures show whether their decoder had all that they depend on.
import { nextTask } from '@anyvideo/runtime';
import { allUnits } from '../../src/codecs/units';
import { copyOut, perform } from '../../src/parallel/job';

export const CONFIG = { codec: 'hevc' };
export const PICTURE_BYTES = 64;

const TYPES = { trailing: 1, leading: 8, closed: 19, open: 21, parameters: 34 };
/** The byte after the header begins a valid slice header or parameter set. */
const unit = (type, ...values) => [0, 0, 1, type << 1, 1, type < TYPES.closed ? 0xe0 : 0x80, ...values];

/**
 * `groups` are { kind, leading, trailing, updateAt }. A group of the kind 'refresh' is marked as a key frame but depends
 * on the one before. The packet `updateAt` of a group brings a new parameter set, on which all later pictures depend.
 */
export function makePackets(groups) {
  const packets = [];
  for (const [index, { kind, leading: wanted, trailing, updateAt }] of groups.entries()) {
    const first = packets.length;
    const leading = index && kind === 'open' ? wanted : 0;
    const types = [
      index && kind === 'refresh' ? TYPES.trailing : (TYPES[kind] ?? TYPES.closed),
      ...Array(leading).fill(TYPES.leading),
      ...Array(trailing).fill(TYPES.trailing),
    ];
    for (const [at, type] of types.entries()) {
      const time = first + (at === 0 ? leading : at <= leading ? at - 1 : at);
      const update = at === updateAt ? unit(TYPES.parameters, 2 + index) : [];
      packets.push({
        data: Uint8Array.from([...update, ...unit(type, 2 + index, 2 + time)]),
        time,
        duration: 1,
        key: !at,
      });
    }
  }
  return packets;
}

/** It holds `delay` pictures back. A picture's first two bytes tell its parameter set, and what it was predicted from. */
export class ModelDecoder {
  packets = 0;
  unreleased = 0;
  #parameters = 0;
  #held = [];
  #references = { last: 0, beforeKey: 0 };

  constructor(delay) {
    this.delay = delay;
  }

  decode({ data, time }) {
    this.packets++;
    const references = this.#references;
    for (const [header, , , value, order] of allUnits(CONFIG, data)) {
      const type = header >> 1;
      if (type === TYPES.parameters) {
        this.#parameters = value;
        continue;
      }
      if (type >= TYPES.closed) Object.assign(references, { last: value, beforeKey: references.last });
      else if (type === TYPES.trailing) references.last = (references.last * 31 + value) % 251;
      const content = type === TYPES.leading ? references.beforeKey : references.last;
      this.#held.push({ time, order, bytes: [this.#parameters, content] });
    }
    this.#held.sort((a, b) => a.order - b.order);
    return this.#held.splice(0, this.#held.length - this.delay).map((held) => this.#picture(held));
  }

  drain() {
    const pictures = this.#held.map((held) => this.#picture(held));
    this.reset();
    return pictures;
  }

  reset() {
    this.#held = [];
    this.#references = { last: 0, beforeKey: 0 };
  }

  close() {}

  #picture({ time, bytes }) {
    const data = new Uint8Array(PICTURE_BYTES);
    data.set(bytes);
    this.unreleased++;
    return { time, pixels: { planes: [{ data, stride: 1 }] }, release: () => this.unreleased-- };
  }
}

/** Stands in for `Helpers`. `wait()` says how many tasks something takes, and a helper leaves after `stay` jobs. */
export class ModelHelpers {
  ready = [];
  decoders = [];
  areAvailable = true;
  #starting = 0;

  constructor({ most, delay, wait, stay, buffers }) {
    Object.assign(this, { most, delay, wait, stay, buffers });
  }

  recruit(count) {
    while (this.#starting < Math.min(count, this.most - this.ready.length)) this.#start();
  }

  dismiss(helper) {
    this.ready = this.ready.filter((other) => other !== helper);
    helper.isDismissed = true;
  }

  dismissAll() {
    for (const helper of this.ready) this.dismiss(helper);
  }

  async #pause() {
    for (let tasks = this.wait(); tasks > 0; tasks--) await nextTask();
  }

  async #start() {
    this.#starting++;
    await this.#pause();
    this.#starting--;
    const decoder = new ModelDecoder(this.delay);
    let turn = Promise.resolve();
    const helper = {
      pending: 0,
      isLeaving: false,
      perform: (job) => {
        helper.pending++;
        turn = turn.then(async () => {
          await this.#pause();
          // Its port is closed, so the answer never comes.
          if (helper.isDismissed) await new Promise(() => {});
          helper.pending--;
          helper.isLeaving ||= decoder.packets >= this.stay;
          return perform(decoder, job).map((picture) => copyOut(picture, this.buffers));
        });
        return turn;
      },
    };
    this.decoders.push(decoder);
    this.ready = [...this.ready, helper];
    this.onchange();
  }
}
