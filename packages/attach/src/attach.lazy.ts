// Follows an element's loads, and settles those that the browser plainly plays. Every attached page downloads this
// module, so whatever needs the demuxer is in takeover.lazy.ts.
import { importLazy } from '@anyvideo/runtime';
import type { MediaInput } from '@anyvideo/wasm-decoder';
import { type Gate, hasSound } from './gate';
import { type Context, Load, MILESTONES } from './load';
import { browserDecodes } from './native-sound';
import { nativeOf } from './shadow';
import { type Outline, sniff } from './sniff/sniff';
import type * as Takeover from './takeover/takeover.lazy';

export function supervise(context: Context, signal: AbortSignal): void {
  if (signal.aborted) return;
  const { gate } = context;
  let current: Load | undefined;
  const begin = () => {
    const load = new Load(context);
    current = load;
    decide(load).catch(async (error) => {
      // Our own trouble, such as a missing script, must not spoil what the browser can do.
      await load.outcome().catch(() => {});
      load.giveUp(error);
    });
  };
  gate.onEvent = ({ type }) => {
    if (type === 'emptied' || type === 'loadstart') current?.end();
    if (type === 'loadstart') begin();
    current?.wake();
  };
  signal.addEventListener('abort', () => current?.end());
  if (gate.isOpen) noteEarlierEvents(gate);
  if (gate.element.networkState !== gate.element.NETWORK_EMPTY) begin();
}

/** An element that was attached in the middle of a load has fired events that the gate never saw. */
function noteEarlierEvents({ element, seen }: Gate): void {
  for (const type of MILESTONES.slice(0, element.readyState)) seen.add(type);
  if (!element.paused) seen.add('play');
  else if (element.played.length || (element.autoplay && element.readyState === element.HAVE_ENOUGH_DATA))
    seen.add('pause');
}

async function decide(load: Load): Promise<void> {
  const { element, gate } = load;
  if (nativeOf(element, 'srcObject') && !gate.object) return gate.release(true);
  await load.until(() => element.preload !== 'none' || !element.paused || element.readyState || load.hasFailed);
  if (load.usesChildren) await load.outcome();

  let { sources } = load;
  const [first] = sources;
  if (!first) return gate.release(true);
  if (typeof first === 'string' && /^(blob|data):/.test(first) && sources.length === 1) {
    // The Blob outlives its URL. One that cannot be had is the page's own MediaSource.
    const blob = await fetch(first).then(
      (response) => response.blob(),
      () => undefined,
    );
    load.checkCurrent();
    if (!blob) return gate.release(true);
    sources = [blob];
  }
  if (!load.hasFailed && (await isPlainlyNative(load, sources[0] as MediaInput)))
    await load.until(() => load.hasFailed);

  load.checkCurrent();
  gate.isDoubted = true;
  const { takeOver } = await importLazy<typeof Takeover>(new URL('./anyvideo-takeover.lazy.js', import.meta.url));
  await takeOver(load, sources);
}

/** Leaves the load to the browser if a look at the file's header shows that it misses nothing, or if we may not look. */
async function isPlainlyNative(load: Load, source: MediaInput): Promise<boolean> {
  const { element } = load;
  const outline = await Promise.race([
    sniff(source as string | Blob, load.options, load.signal).catch(() => 'unreadable' as const),
    // A live feed may take long to send as much as we ask for.
    load.until(() => load.hasFailed).then(() => undefined),
  ]);
  if (!outline || (typeof outline === 'object' && !isPlain(outline))) return false;
  await load.outcome();
  if (outline === 'out-of-reach') {
    // Opening the file would download it twice, so the element's own word is taken, which comes with its first data.
    await load.until(() => element.readyState >= element.HAVE_CURRENT_DATA || load.hasFailed);
    if ((element as HTMLVideoElement).videoWidth === 0 || !hasSound(element as never)) return false;
  }
  if (load.hasFailed) return false;
  if (typeof outline === 'string') {
    load.leaveToBrowser();
    return true;
  }
  const { videoWidth } = element as HTMLVideoElement;
  const [sound] = outline.audio;
  // The picture's codec needs no test, as the element tells whether it has one. An <audio> has no videoWidth at all.
  if (outline.video && videoWidth === 0) return false;
  if (outline.video && sound !== undefined && !browserDecodes(element, sound) && !hasSound(element as never))
    return false;
  load.leaveToBrowser(!!outline.audio.length || !videoWidth);
  return true;
}

/** Nothing in the file is to be chosen or listed. */
const isPlain = ({ video, audio, hasText }: Outline) => video <= 1 && audio.length <= 1 && !hasText;
