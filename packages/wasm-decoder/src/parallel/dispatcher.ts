import { AnyVideoError, closedError, messageOf, nextTask, Signal } from '@anyvideo/runtime';
import type { RawPicture } from '../decode/decoder';
import type { PacketQueue } from '../decode/packet-queue';
import { bufferBytes, type PictureBuffers } from '../decode/picture-buffers';
import type { WasmPicture } from '../decode/wasm-picture';
import type { CodecConfig, Packet } from '../types';
import { type Group, GroupPlan, type Step } from './group-plan';
import { GroupReader, type Reach } from './group-reader';
import type { Helper, Helpers } from './helpers';
import { copyOut, type Job, type JobDecoder, type LoosePicture, perform } from './job';
import { LoadGauge } from './load-gauge';
import type { SplitFinder } from './split-finder';

/** The jobs that a helper may have waiting. They keep it busy while this worker decodes, and cannot send more. */
const HELPER_JOBS = { most: 8, beforeNextGroup: 2 };
/** The first steps of the plan go ahead even if memory is used up, as nothing is freed until they are done. */
const PRESSING_STEPS = 3;
/** A helper gains only the part of a group that fits in memory, which is not worth having below this share. */
const LEAST_SHARE_HELD = 1 / 8;
const MAX_HALVINGS = 3;

/** What the dispatcher knows of a read. */
export interface ParallelRead {
  packets: PacketQueue;
  end: number;
  /** Whether pictures beyond the next are likely to be wanted. */
  mayWorkAhead(): boolean;
  isPlaying(): boolean;
  /** The fraction of their width and height to which pictures may be scaled down. */
  leastScale(): number;
}

export interface Resources {
  helpers: Helpers;
  buffers: PictureBuffers;
  /** The most bytes of pictures that may wait their turn. */
  memory: number;
  /** Helpers were asked for by number, so they are used without waiting to see whether one decoder would do. */
  isEager: boolean;
}

/**
 * Hands out the groups of one read to the worker's own decoder and its helpers, and gives their pictures back in order.
 * Whoever is free takes the earliest group that nobody has, and goes as far in it as memory allows.
 */
export class Dispatcher {
  readonly #plan: GroupPlan;
  readonly #reader: GroupReader;
  readonly #gauge = new LoadGauge();
  readonly #changed = new Signal();
  /** The size of the last picture at full size, and of the buffer that the last copy took. */
  #fullBytes = 0;
  #copyBytes = 0;
  /** What the caller asked for with the last packet. */
  #skipping = { number: 0, skipNonReference: false };
  #isWorkingAhead = false;
  #isClosed = false;

  constructor(
    readonly read: ParallelRead,
    private readonly local: JobDecoder,
    finder: SplitFinder,
    config: CodecConfig,
    private readonly resources: Resources,
  ) {
    this.#plan = new GroupPlan(finder.isIntraOnly);
    this.#reader = new GroupReader(this.#plan, read.packets, finder, config, () => this.#advance());
    resources.helpers.onchange = () => this.#advance();
    read.packets.signal.addEventListener('abort', () => this.close());
  }

  /** The pictures that come of the packet with this number. */
  decode(number: number, packet: Packet, skipNonReference: boolean): Promise<RawPicture[]> {
    this.#skipping = { number, skipNonReference };
    if (number >= this.#plan.next) this.#reader.addNow(number, packet, this.#reach());
    return this.#collect(number);
  }

  drain(): Promise<RawPicture[]> {
    this.#plan.addDrain(this.#plan.next);
    return this.#collect(Infinity);
  }

  /** See `GroupPlan.skipTo`. */
  skipTo(number: number): boolean {
    return this.#plan.skipTo(number);
  }

  /** Gives the helpers and the memory back. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.resources.helpers.dismissAll();
    this.resources.buffers.room = 0;
    this.#plan.skipTo(Infinity);
    this.#changed.notify();
  }

  /** The pictures of all the steps that are due by this packet. */
  async #collect(number: number): Promise<RawPicture[]> {
    const pictures: RawPicture[] = [];
    try {
      for (;;) {
        if (this.#isClosed) throw closedError();
        this.#advance();
        const [step] = this.#plan.steps;
        if (!step || step.due > number) return pictures;
        if (step.outcome) {
          if ('error' in step.outcome) throw step.outcome.error;
          pictures.push(...step.outcome.pictures);
          this.#plan.shift();
        } else if (step.group.taker === 'local') {
          this.#performHere(step, true);
        } else {
          await this.#changed.wait();
        }
      }
    } catch (error) {
      for (const picture of pictures) picture.release();
      throw error;
    }
  }

  /** Undefined while there is no point in planning further groups. */
  #reach(): Reach | undefined {
    const { helpers, memory, isEager } = this.resources;
    const mayBeHelped = (isEager || this.#gauge.isHeavy) && this.read.mayWorkAhead() && helpers.areAvailable;
    // A helper that has the last group must go on being fed, until a split lets this worker take over.
    if (!mayBeHelped && (this.#plan.groups.at(-1)?.taker ?? 'local') === 'local') return;
    const longestGroup = memory / this.#bytesAfter(this.#mostHalvings()) / LEAST_SHARE_HELD;
    return { decoders: helpers.most + 1, longestGroup, end: this.read.end };
  }

  /** Plans ahead, and gives every decoder what it can take. It is called whenever anything has changed. */
  #advance(): void {
    if (this.#isClosed) return;
    const { helpers, buffers, memory } = this.resources;
    const { groups, steps } = this.#plan;
    const reach = this.#reach();
    if (reach) this.#reader.readAhead(reach);
    // A group that is due is not left to wait for a helper.
    if (groups[0] && !groups[0].taker) groups[0].taker = 'local';
    let untaken = 0;
    for (const group of groups) {
      if (!this.#hasRoom(group)) continue;
      group.taker ??= helpers.ready.find((helper) => this.#isFree(helper));
      const helper = group.taker;
      if (!helper) untaken++;
      if (!helper || helper === 'local') continue;
      while (helper.pending < HELPER_JOBS.most && this.#hasRoom(group)) this.#send(group.unsent[0] as Step, helper);
    }
    // A helper takes as long to start as the next group takes to find, so one that is sure to be wanted starts at once.
    const isExpected = this.resources.isEager && !helpers.ready.length && !this.read.packets.hasAll;
    if (reach) helpers.recruit(untaken || +isExpected);
    for (const helper of helpers.ready)
      if (helper.isLeaving && !groups.some(({ taker }) => taker === helper)) helpers.dismiss(helper);
    buffers.room = helpers.ready.length ? memory - this.#plan.pictureBytes : 0;
    if (steps.length && (reach || groups.length > 1)) this.#workAhead();
  }

  /** Whether a decoder has been given all of its groups. The last of the plan may still grow, so it is never done. */
  #isFree(taker: 'local' | Helper): boolean {
    if (taker !== 'local' && (taker.isLeaving || taker.pending >= HELPER_JOBS.beforeNextGroup)) return false;
    const { groups } = this.#plan;
    return !groups.some((group) => group.taker === taker && (group.unsent.length || group === groups.at(-1)));
  }

  /** Whether a group has a step to send, and memory for it besides what the waiting groups before it will need. */
  #hasRoom(group: Group): boolean {
    const { groups, steps, pictureBytes } = this.#plan;
    const [step] = group.unsent;
    if (!step) return false;
    if (steps.slice(0, PRESSING_STEPS).includes(step)) return true;
    const reserved = groups.slice(1, groups.indexOf(group)).reduce((sum, { unsent }) => sum + unsent.length, 0);
    return pictureBytes + (reserved + 1) * this.#bytesAfter(this.#halvings()) <= this.resources.memory;
  }

  /** Decodes here what is not yet due, and hears the page and the helpers between any two packets. */
  async #workAhead(): Promise<void> {
    if (this.#isWorkingAhead) return;
    this.#isWorkingAhead = true;
    for (;;) {
      await nextTask();
      const isFree = this.#isFree('local');
      const group = this.#plan.groups.find(({ taker, unsent }) =>
        taker ? taker === 'local' && unsent.length : isFree,
      );
      if (!group || !this.#hasRoom(group)) break;
      group.taker = 'local';
      this.#performHere(group.unsent[0] as Step, false);
      this.#advance();
    }
    this.#isWorkingAhead = false;
  }

  /** Pictures that are due stay in the decoder's memory, as they may yet be dropped without a copy. */
  #performHere(step: Step, isDue: boolean): void {
    const job = this.#begin(step);
    try {
      const work = () => perform(this.local, job);
      const pictures = this.read.mayWorkAhead() ? this.#gauge.time(work) : work();
      if (pictures[0]) this.#fullBytes = bufferBytes(pictures[0].pixels);
      const copy = (picture: WasmPicture) => copyOut(picture, this.resources.buffers, job.halvings);
      if (isDue) step.outcome = { pictures };
      else this.#finish(step, pictures.map(copy));
    } catch (error) {
      step.outcome = { error };
    }
    this.#changed.notify();
  }

  async #send(step: Step, helper: Helper): Promise<void> {
    try {
      this.#finish(step, await helper.perform(this.#begin(step), this.resources.buffers.take(this.#copyBytes)));
    } catch (error) {
      // On 'crashed' the page reads on with one decoder, which then shows whether the fault is the file's.
      step.outcome = { error: new AnyVideoError('crashed', `A helping decoder failed: ${messageOf(error)}`) };
    }
    this.#changed.notify();
    this.#advance();
  }

  #begin(step: Step): Job {
    step.group.unsent.shift();
    const halvings = this.#halvings();
    this.#plan.setBytes(step, this.#bytesAfter(halvings));
    // In playback the caller skips because it is late, which holds for the rest of its group too.
    const { number, skipNonReference } = this.#skipping;
    const isAlike = step.due === number || (this.read.isPlaying() && step.group === this.#plan.groups[0]);
    return { skipNonReference: skipNonReference && isAlike, ...step.job, halvings };
  }

  #finish(step: Step, copies: LoosePicture[]): void {
    const { buffers } = this.resources;
    const pictures = copies.map((copy) => ({ ...copy, release: () => buffers.giveBack(copy.buffer) }));
    this.#copyBytes = copies[0]?.buffer.byteLength ?? this.#copyBytes;
    if (copies[0] && !copies[0].fullSize) this.#fullBytes = this.#copyBytes;
    const bytes = copies.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
    step.outcome = { pictures };
    if (step.isDropped) for (const picture of pictures) picture.release();
    else this.#plan.setBytes(step, bytes);
  }

  #bytesAfter(halvings: number): number {
    return this.#fullBytes / 4 ** halvings;
  }

  #mostHalvings(): number {
    return Math.max(0, Math.min(Math.floor(-Math.log2(this.read.leastScale())), MAX_HALVINGS));
  }

  /** Pictures are scaled down only as far as it takes to hold a group for each helper. */
  #halvings(): number {
    const { helpers, memory } = this.resources;
    const wanted = this.#reader.groupLength * helpers.ready.length;
    let halvings = 0;
    while (halvings < this.#mostHalvings() && wanted * this.#bytesAfter(halvings) > memory) halvings++;
    return halvings;
  }
}
