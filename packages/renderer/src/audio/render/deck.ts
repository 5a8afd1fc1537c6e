import type { Command, Cue, Pace, Report } from '../protocol';
import type { Sonic } from './stretcher';
import { Tape } from './tape';
import { Voice } from './voice';

/** Seconds between reports, which are also the page's heartbeat while it is hidden. */
const REPORT_INTERVAL = 0.02;
/** Seconds of tape kept behind the position, for the resampler to look back on. */
const HISTORY = 0.1;

export interface DeckHost {
  sampleRate: number;
  channelCount: number;
  sonic: Sonic;
  port: Pick<MessagePort, 'postMessage' | 'onmessage'>;
}

/** Renders one run of sound, obeying the commands from a port and reporting to it. */
export class Deck {
  readonly #host: DeckHost;
  readonly #tape: Tape;
  #cue: Cue | undefined;
  #pace: Pace = { rate: 1, preservesPitch: true };
  /** The last one plays, and those before it are fading out. */
  #voices: Voice[] = [];
  #stopped = false;
  #nextReport = 0;

  constructor(host: DeckHost) {
    this.#host = host;
    this.#tape = new Tape(host.channelCount);
    host.port.onmessage = ({ data }: MessageEvent<Command>) => this.#obey(data);
  }

  /** Fills `outputs` with the sound for `contextTime`. Returns false once the run is over. */
  render(outputs: Float32Array[], contextTime: number): boolean {
    for (const output of outputs) output.fill(0);
    try {
      this.#mixVoices(outputs, contextTime);
    } catch (error) {
      this.#report({ type: 'failed', message: String(error) });
      this.#voices = [];
      this.#stopped = true;
    }
    if (!this.#stopped || this.#voices.length) return true;
    this.#report({ type: 'stopped' });
    this.#host.port.onmessage = null;
    return false;
  }

  #obey(command: Command): void {
    if (command.type === 'append') for (const block of command.blocks) this.#tape.append(block);
    else if (command.type === 'finish') this.#tape.finish();
    else if (command.type === 'pace') this.#pace = command.pace;
    else if (command.type === 'start') this.#cue = command.cue;
    else this.#stopped = true;
  }

  #mixVoices(outputs: Float32Array[], contextTime: number): void {
    const lead = this.#cue && !this.#stopped ? this.#leadVoice(this.#cue, contextTime) : undefined;
    this.#voices = this.#voices.filter((voice) => {
      const { time } = voice;
      voice.released = voice !== lead;
      if (voice.render(outputs) && voice === lead && contextTime >= this.#nextReport) {
        this.#nextReport = contextTime + REPORT_INTERVAL;
        this.#report({ type: 'position', time, contextTime, rate: voice.pace.rate });
        this.#tape.forgetBefore(time - HISTORY * Math.max(1, voice.pace.rate));
      }
      const spent = voice.released && voice.silent;
      if (spent) voice.close();
      return !spent;
    });
  }

  /** A new pace gets a new voice, which takes over from the old one in a cross-fade. */
  #leadVoice({ time, since }: Cue, contextTime: number): Voice {
    const last = this.#voices.at(-1);
    const { rate, preservesPitch } = this.#pace;
    if (last?.pace.rate === rate && (rate === 1 || last.pace.preservesPitch === preservesPitch)) return last;
    const start = last?.time ?? time + (contextTime - (since ?? contextTime)) * rate;
    const voice = new Voice(this.#tape, start, this.#pace, this.#host.sampleRate, this.#host.sonic);
    this.#voices.push(voice);
    return voice;
  }

  #report(report: Report): void {
    this.#host.port.postMessage(report);
  }
}
