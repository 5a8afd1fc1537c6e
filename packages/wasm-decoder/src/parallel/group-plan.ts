import { decoderInput } from '../decode/decode-loop';
import type { RawPicture } from '../decode/decoder';
import type { Packet } from '../types';
import type { Helper } from './helpers';
import { DUPLICATE, type Job } from './job';
import type { Split } from './split-finder';

/** Packets that one decoder takes from a split to the next: a group of pictures or several, or one intra picture. */
export interface Group {
  /** The number of its first packet. */
  first: number;
  /** The track's own decoder or a helper, once one has taken it. */
  taker?: 'local' | Helper;
  /** Its steps that the taker has yet to be given. */
  unsent: Step[];
}

/** One job, and what came of it. */
export interface Step {
  group: Group;
  job: Job;
  /** The number of the packet with which its pictures are given out. */
  due: number;
  /** The bytes of its pictures: an estimate while it is being done, and 0 before. */
  bytes: number;
  outcome?: { pictures: RawPicture[] } | { error: unknown };
  /** It has left the plan, so its pictures are not wanted if they still come. */
  isDropped?: boolean;
}

/**
 * Turns the packets that lie ahead into groups of jobs. Its steps are in the order in which one decoder would have given
 * their pictures, whoever does them and whenever. A packet is known by its number in the `PacketQueue`.
 */
export class GroupPlan {
  readonly steps: Step[] = [];
  /** The first is the one being given out, and the last takes the packets to come. */
  readonly groups: Group[] = [];
  /** The number of the packet after the last that was added. */
  next = 0;
  /** The bytes of the steps' packets. */
  packetBytes = 0;
  /** The bytes of the pictures that wait their turn, or are being made. */
  pictureBytes = 0;
  /** The leading pictures of the last group. */
  #leading: Packet[] = [];

  /** With `isIntraOnly`, a decoder goes from one group to any other without being drained and reset. */
  constructor(private readonly isIntraOnly: boolean) {}

  /** With a split, the packet begins a new group. The first group of all is for the track's own decoder. */
  add(number: number, packet: Packet, split?: Split): void {
    this.next = number + 1;
    if (!this.groups.length) {
      this.groups.push({ first: number, taker: 'local', unsent: [] });
    } else if (split) {
      for (const shared of split.overlap)
        this.#push(number, { packet: split.leading.includes(shared) ? shared : { ...shared, time: DUPLICATE } });
      if (!this.isIntraOnly) this.addDrain(number);
      this.groups.push({ first: number, unsent: [] });
      this.#leading = split.leading;
      this.#push(number, { packet: decoderInput({ ...packet, data: split.data }), resets: !this.isIntraOnly });
      return;
    }
    // A leading picture is still sent, since it may bring parameter sets or change the list of references.
    if (this.#leading.includes(packet))
      this.#push(number, { packet: { ...packet, time: DUPLICATE }, skipNonReference: true });
    else this.#push(number, { packet: decoderInput(packet) });
  }

  addDrain(due: number): void {
    if (this.groups.length) this.#push(due, {});
  }

  setBytes(step: Step, bytes: number): void {
    this.pictureBytes += bytes - step.bytes;
    step.bytes = bytes;
  }

  /** Takes out the first step. */
  shift(): void {
    const step = this.steps.shift();
    this.pictureBytes -= step?.bytes ?? 0;
    this.packetBytes -= step?.job.packet?.data.length ?? 0;
    while (this.groups.length > 1 && this.groups[0] !== this.steps[0]?.group) this.groups.shift();
  }

  /** Drops all before the group that begins with this packet. If there is none it drops everything, and gives false. */
  skipTo(number: number): boolean {
    const group = this.groups.find(({ first }) => first === number);
    for (let [step] = this.steps; step && step.group !== group; [step] = this.steps) {
      step.isDropped = true;
      if (step.outcome && 'pictures' in step.outcome) for (const picture of step.outcome.pictures) picture.release();
      this.shift();
    }
    if (!group) {
      this.groups.length = this.next = 0;
      this.#leading = [];
    }
    return !!group;
  }

  #push(due: number, job: Job): void {
    const group = this.groups.at(-1) as Group;
    const step = { group, job, due, bytes: 0 };
    this.steps.push(step);
    group.unsent.push(step);
    this.packetBytes += job.packet?.data.length ?? 0;
  }
}
