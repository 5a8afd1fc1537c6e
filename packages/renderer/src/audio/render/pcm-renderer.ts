import type { Command, Report, Speed, StartPoint } from '../protocol';
import { LineReceiver } from './line-receiver';
import { FADE, Playhead } from './playhead';
import { SampleBuffer } from './sample-buffer';
import type { Sonic } from './stretcher';

/** Seconds between reports, which are also the page's heartbeat while it is hidden. */
const REPORT_INTERVAL = 0.02;
/** Seconds of buffer kept behind the position, for the resampler to look back on. */
const HISTORY = 0.1;

export interface RendererHost {
  sampleRate: number;
  channelCount: number;
  sonic: Sonic;
  port: Pick<MessagePort, 'postMessage' | 'onmessage'>;
}

/**
 * The audio thread's side of playback. It renders one run, which is the sound from a play or a seek to the next pause
 * or seek. The page sends it commands and the first samples over a port, and it reports back its position. Later
 * samples come on a line from the decode worker, if there is one.
 */
export class PcmRenderer {
  readonly #host: RendererHost;
  readonly #buffer: SampleBuffer;
  #startPoint: StartPoint | undefined;
  #speed: Speed = { rate: 1, preservesPitch: true };
  /** The last one plays, and those before it are fading out. */
  #playheads: Playhead[] = [];
  #line: LineReceiver | undefined;
  #isDry = false;
  #stopped = false;
  #nextReport = 0;

  constructor(host: RendererHost) {
    this.#host = host;
    this.#buffer = new SampleBuffer(host.channelCount);
    host.port.onmessage = ({ data }: MessageEvent<Command>) => this.#onCommand(data);
  }

  /** Fills `outputs` with the sound for `contextTime`. Returns false once the run is over. */
  render(outputs: Float32Array[], contextTime: number): boolean {
    for (const output of outputs) output.fill(0);
    try {
      this.#mixPlayheads(outputs, contextTime);
    } catch (error) {
      this.#report({ type: 'failed', message: String(error) });
      this.#playheads = [];
      this.#stopped = true;
    }
    if (!this.#stopped || this.#playheads.length) return true;
    this.#report({ type: 'stopped' });
    this.#host.port.onmessage = null;
    this.#line?.close();
    return false;
  }

  #onCommand(command: Command): void {
    if (command.type === 'append') for (const block of command.blocks) this.#buffer.append(block);
    else if (command.type === 'finish') this.#buffer.finish();
    else if (command.type === 'speed') this.#speed = command.speed;
    else if (command.type === 'start') this.#startPoint = command.from;
    // A playhead leaves one fade's length of samples unplayed.
    else if (command.type === 'limit') this.#buffer.limit = command.time + FADE;
    else if (command.type === 'line') {
      this.#line?.close();
      this.#line = new LineReceiver(command.port, this.#buffer);
    } else this.#stopped = true;
  }

  #mixPlayheads(outputs: Float32Array[], contextTime: number): void {
    const lead = this.#startPoint && !this.#stopped ? this.#leadPlayhead(this.#startPoint, contextTime) : undefined;
    this.#playheads = this.#playheads.filter((playhead) => {
      const { time } = playhead;
      playhead.released = playhead !== lead;
      const hasMoved = playhead.render(outputs);
      if (playhead === lead) this.#follow(time, playhead.speed.rate, hasMoved, contextTime);
      const spent = playhead.released && playhead.silent;
      if (spent) playhead.close();
      return !spent;
    });
  }

  /** Tells the page and the decode worker where the leading playhead is. */
  #follow(time: number, rate: number, hasMoved: boolean, contextTime: number): void {
    this.#line?.request(time, rate, contextTime);
    if (!hasMoved) {
      if (!this.#isDry) this.#report({ type: 'underrun' });
      this.#isDry = true;
    } else if (contextTime >= this.#nextReport) {
      this.#isDry = false;
      this.#nextReport = contextTime + REPORT_INTERVAL;
      this.#report({ type: 'position', time, contextTime, rate, filled: this.#buffer.filled });
      this.#buffer.forgetBefore(time - HISTORY * Math.max(1, rate));
    }
  }

  /** A new speed gets a new playhead, which takes over from the old one in a cross-fade. */
  #leadPlayhead({ time, since }: StartPoint, contextTime: number): Playhead {
    const last = this.#playheads.at(-1);
    const { rate, preservesPitch } = this.#speed;
    if (last?.speed.rate === rate && (rate === 1 || last.speed.preservesPitch === preservesPitch)) return last;
    const start = last?.time ?? time + (contextTime - (since ?? contextTime)) * rate;
    const playhead = new Playhead(this.#buffer, start, this.#speed, this.#host.sampleRate, this.#host.sonic);
    this.#playheads.push(playhead);
    return playhead;
  }

  #report(report: Report): void {
    this.#host.port.postMessage(report);
  }
}
