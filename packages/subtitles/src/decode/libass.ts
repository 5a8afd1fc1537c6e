// libass, through the bindings that the jassub package builds. Its own worker and page classes are not used: they
// need a worker of the page's origin and a WebGL context each.
import { AnyVideoError } from '@anyvideo/runtime';
import { type ParsedAss, parseAss } from '../formats/ass';
import { layOutDialogue } from '../formats/ass-dialogue';
import type { AssFrame, AssFrameRequest, DialogueLayout, TimedAssEvent } from '../types';
import { composite, type Mask } from './composite';

interface Bindings {
  setThreads(count: number): void;
  setMemoryLimits(glyphs: number, bitmapMegabytes: number): void;
  addFont(name: string, pointer: number, size: number): void;
  reloadFonts(): void;
  createTrackMem(script: string): void;
  processChunk(event: string, startMs: number, durationMs: number): void;
  removeAllEvents(): void;
  resizeCanvas(width: number, height: number, videoWidth: number, videoHeight: number): void;
  /** Null when the picture is the same as last time. */
  rawRender(seconds: number, force: number): Mask[] | null;
}

interface Runtime {
  _malloc(size: number): number;
  JASSUB: new (width: number, height: number, defaultFont: string) => Bindings;
}

type RuntimeFactory = (options: { __out(line: string): void; __err(line: string): void }) => Promise<Runtime>;

/** The jassub runtime exposes its memory only through this global. */
declare const WASMMEMORY: WebAssembly.Memory;

export interface LibassAssets {
  script: string;
  wasm: string;
  font: string;
}

const FALLBACK_FAMILY = 'liberation sans';
const BITMAP_CACHE_MEGABYTES = 48;
const CACHED_GLYPHS = 4000;
const KEPT_EVENTS = 5000;

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url).catch(() => null);
  if (!response?.ok) throw new AnyVideoError('asset-missing', `Could not load ${url}`);
  return response.arrayBuffer();
}

/** Changes globals, so it needs a worker to itself. */
async function loadRuntime(assets: LibassAssets, log: (line: string) => void): Promise<Runtime> {
  const [script, wasm] = await Promise.all([
    import(/* webpackIgnore: true */ /* @vite-ignore */ assets.script) as Promise<{ default: RuntimeFactory }>,
    download(assets.wasm),
  ]);
  // The runtime fetches a fixed file name, and on an isolated page starts a pool of workers from another.
  Object.defineProperties(globalThis, {
    fetch: { value: async () => new Response(wasm, { headers: { 'content-type': 'application/wasm' } }) },
    crossOriginIsolated: { value: false },
  });
  return script.default({ __out: log, __err: log });
}

/** Renders one ASS script with libass: takes the events around a time, and gives that moment as one sprite. */
export class Libass {
  readonly #held = new Map<number, TimedAssEvent>();
  readonly #orders = new Set<number>();
  #size = '';
  #dialogue: DialogueLayout = { scale: 1, covered: 0 };

  private constructor(
    private readonly bindings: Bindings,
    private readonly missing: Set<string>,
    private readonly script: ParsedAss,
  ) {}

  static async open(assets: LibassAssets, header: string, fonts: Uint8Array[]): Promise<Libass> {
    const missing = new Set<string>();
    const [fallback, runtime] = await Promise.all([
      download(assets.font),
      loadRuntime(assets, (line) => {
        const code = /failed to find any fallback with glyph 0x([\dA-F]+)/.exec(line)?.[1];
        if (code) missing.add(String.fromCodePoint(Number.parseInt(code, 16)));
      }),
    ]);
    const bindings = new runtime.JASSUB(1, 1, FALLBACK_FAMILY);
    bindings.setThreads(1);
    bindings.setMemoryLimits(CACHED_GLYPHS, BITMAP_CACHE_MEGABYTES);
    for (const [index, font] of [...fonts, new Uint8Array(fallback)].entries()) {
      const pointer = runtime._malloc(font.length);
      if (!pointer) throw new AnyVideoError('limit-exceeded', 'The attached fonts do not fit in memory');
      new Uint8Array(WASMMEMORY.buffer).set(font, pointer);
      bindings.addFont(`font-${index}`, pointer, font.length);
    }
    bindings.createTrackMem(header);
    bindings.reloadFonts();
    return new Libass(bindings, missing, parseAss(header));
  }

  render({
    time,
    width,
    height,
    videoWidth,
    videoHeight,
    events,
    dialogue = this.#dialogue,
  }: AssFrameRequest): AssFrame {
    const size = [width, height, videoWidth, videoHeight].join();
    const resized = size !== this.#size;
    if (resized) this.bindings.resizeCanvas(width, height, videoWidth, videoHeight);
    this.#size = size;
    const isLaidOutAnew = dialogue.scale !== this.#dialogue.scale || dialogue.covered !== this.#dialogue.covered;
    this.#dialogue = dialogue;
    const wanted = events ?? (isLaidOutAnew ? [...this.#held.values()] : undefined);
    const flushed = wanted ? this.#hold(wanted, time, isLaidOutAnew) : false;
    const masks = this.bindings.rawRender(time, Number(resized || flushed));
    const missing = [...this.missing];
    this.missing.clear();
    return masks ? { sprite: composite(masks, new Uint8Array(WASMMEMORY.buffer)), missing } : { missing };
  }

  /** Events stay as long as they can, since libass remembers in them how it resolved collisions. */
  #hold(events: TimedAssEvent[], time: number, mustFlush: boolean): boolean {
    const wanted = new Set(events.map(({ id }) => id));
    const horizon = events.reduce((latest, { start }) => Math.max(latest, start), time);
    const isWithdrawn = ({ id, start, end }: TimedAssEvent) => !wanted.has(id) && start <= horizon && end > time;
    const flush = mustFlush || this.#held.size > KEPT_EVENTS || [...this.#held.values()].some(isWithdrawn);
    if (flush) {
      this.bindings.removeAllEvents();
      this.#held.clear();
      this.#orders.clear();
    }
    for (const event of events) {
      if (this.#held.has(event.id)) continue;
      // libass drops an event whose number it has seen, and some muxers number them all 0.
      let order = Math.min(Math.max(0, event.order), 1e7);
      while (this.#orders.has(order)) order++;
      this.#orders.add(order);
      this.#held.set(event.id, event);
      const startMs = Math.round(event.start * 1000);
      const fields = layOutDialogue(event.fields, this.script, this.#dialogue);
      this.bindings.processChunk(`${order},${fields}`, startMs, Math.round(event.end * 1000) - startMs);
    }
    return flush;
  }
}
