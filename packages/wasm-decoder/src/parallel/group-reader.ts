import { isSameConfig } from '../decode/decoder-slot';
import { LOOKAHEAD, type PacketQueue } from '../decode/packet-queue';
import type { CodecConfig, Packet } from '../types';
import type { GroupPlan } from './group-plan';
import { LEADING_WINDOW, type SplitFinder } from './split-finder';

/** Packets for each decoder that are planned however short the groups are, so that none waits for its next. */
const PACKETS_PER_DECODER = 2;
/** A key frame is decoded twice only after this many packets, or that would cost more than a helper gains. */
const LEAST_BEFORE_OVERLAP = 6;

/** How far to plan. */
export interface Reach {
  decoders: number;
  /** A key frame that comes more packets than this after the last is not worth a split. */
  longestGroup: number;
  /** Packets from this time on are not read ahead. */
  end: number;
}

/** Fills a plan from a queue of packets, ahead of the decoding, and splits it into groups where that is exact and pays. */
export class GroupReader {
  /** The packets between the last two key frames. */
  groupLength = 1;
  #lastKey = 0;
  #isFilling = false;

  /** `onmore` is told when the packets that it was waiting for have come. */
  constructor(
    private readonly plan: GroupPlan,
    private readonly packets: PacketQueue,
    private readonly finder: SplitFinder,
    private readonly config: CodecConfig,
    private readonly onmore: () => void,
  ) {}

  /** Adds a packet that has left the queue, and cannot wait. Without a `reach` it makes no split. */
  addNow(number: number, packet: Packet, reach: Reach | undefined): void {
    if (!this.#add(number, packet, reach)) this.#add(number, packet, undefined);
  }

  /** Plans as far as gives every decoder a group, and another to go on with. */
  readAhead(reach: Reach): void {
    const { plan, packets } = this;
    // If packets have left the queue unplanned, the decoding is about to jump.
    while (plan.next >= packets.position && !this.#isFarEnough(reach.decoders)) {
      const [packet] = packets.peek(plan.next, 1);
      if (packet && (packet.time >= reach.end || !isSameConfig(packet.config ?? this.config, this.config))) return;
      if (packet && this.#add(plan.next, packet, reach)) continue;
      this.#fill();
      return;
    }
  }

  #isFarEnough(decoders: number): boolean {
    const { steps, groups, packetBytes } = this.plan;
    if (steps.length >= LOOKAHEAD.packets || packetBytes >= LOOKAHEAD.bytes) return true;
    return groups.length > decoders + 1 && steps.length >= PACKETS_PER_DECODER * decoders;
  }

  /** False if it takes more packets to tell whether this one begins a group. */
  #add(number: number, packet: Packet, reach: Reach | undefined): boolean {
    const { plan, packets, finder } = this;
    const isKey = packet.key || finder.isIntraOnly;
    const lastGroup = plan.groups.at(-1);
    const mayBegin = isKey && lastGroup && reach && number - this.#lastKey <= reach.longestGroup;
    let split = mayBegin ? finder.splitAt(packet, packets.peek(number + 1, LEADING_WINDOW), packets.hasAll) : undefined;
    if (split === 'undecided') return false;
    if (split?.overlap.length && number - (lastGroup?.first ?? 0) < LEAST_BEFORE_OVERLAP) split = undefined;
    if (isKey && lastGroup) this.groupLength = number - this.#lastKey;
    if (isKey) this.#lastKey = number;
    finder.note(packet);
    plan.add(number, packet, split);
    return true;
  }

  #fill(): void {
    if (this.#isFilling || this.packets.hasAll) return;
    this.#isFilling = true;
    // A failure ends the reading ahead. The decoding meets it again when it gets that far, and reports it.
    this.packets.fill(true).then(
      () => {
        this.#isFilling = false;
        this.onmore();
      },
      () => {},
    );
  }
}
