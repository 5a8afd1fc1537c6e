// No index tells which cue is on screen at a given time, so one that began long before a seek's target is searched for.
import type { PacketCursor } from '@anyvideo/wasm-decoder';

const MIB = 2 ** 20;
const FIRST_STEP_SECONDS = 10;
const MAX_SECONDS = 600;
/**
 * The video between the subtitles has to be read too, so a search has a budget. It is small once an earlier subtitle is
 * known, since only one that overlaps it can still be on screen.
 */
const BUDGET = { whileNoneKnown: 32 * MIB, forOverlaps: 4 * MIB };
/** The packets of one bitmap subtitle may have slightly different times. */
const LEAD_SECONDS = 1;

export interface LookBack {
  read(start: number): PacketCursor;
  bytesRead(): number;
  /** Ends the search, and the read that it is waiting for. */
  signal: AbortSignal;
  /** Each subtitle ends the one before it. */
  replaces: boolean;
  /** The seek's target. */
  target: number;
  /** From here to the target, the track has been read. */
  readFrom: number;
  /** That stretch held a packet. */
  hasEarlier: boolean;
}

/** From where to read so as to get the subtitles that may be on screen at the target; undefined if it is no further back. */
export async function lookBack(search: LookBack): Promise<number | undefined> {
  const { replaces, target, signal } = search;
  const bytesAtFirst = search.bytesRead();
  let { hasEarlier, readFrom: end } = search;
  let found: number | undefined;
  const mayGoOn = () =>
    !signal.aborted && search.bytesRead() - bytesAtFirst < (hasEarlier ? BUDGET.forOverlaps : BUDGET.whileNoneKnown);

  for (let step = FIRST_STEP_SECONDS; end > Math.max(0, target - MAX_SECONDS) && mayGoOn(); step *= 2) {
    if (replaces && hasEarlier) break;
    const start = Math.max(0, end - step);
    const cursor = search.read(start);
    const close = () => cursor.close();
    signal.addEventListener('abort', close);
    const earlier = [];
    let isComplete = false;
    try {
      while (!isComplete && mayGoOn()) {
        const batch = await cursor.next();
        for (const { time, duration } of batch.packets) if (time < end) earlier.push({ time, duration });
        isComplete = batch.end || batch.until >= end;
      }
    } finally {
      signal.removeEventListener('abort', close);
      if (!signal.aborted) close();
    }
    // A subtitle that states no duration lasts until the next, so only the very last can be on screen.
    const last = isComplete && !hasEarlier ? earlier.at(-1) : undefined;
    const onScreen = earlier.find((packet) =>
      replaces || !packet.duration ? packet === last : packet.time + packet.duration > target,
    );
    if (onScreen) found = Math.max(0, onScreen.time - LEAD_SECONDS);
    hasEarlier ||= earlier.length > 0;
    end = start;
  }
  return found;
}
