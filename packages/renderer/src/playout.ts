import { Alarm } from './alarm';
import { AudioOutput } from './audio/audio-output';
import { PcmQueue } from './audio/pcm-queue';
import { Clock } from './clock';
import { type Consumer, Pump, type PumpListener } from './pump';
import type { AudioChunk, Picture, Playout, PlayoutListener, Supply, VideoSink } from './types';
import { PictureQueue } from './video/picture-queue';

export interface PlayoutOptions {
  /** Moves the audio worklet from beside this script to wherever the host keeps it. */
  locateAsset?: (url: URL) => URL;
  /**
   * Takes only the first picture and the first sound, until it is run or moved. That suits media which may never be
   * played, such as most of the elements in a feed.
   */
  startsDormant?: boolean;
}

/** Wall-clock seconds of sound to hold: enough to outlast timers that fire once a second. */
const SOUND_AHEAD = 2;
/** Seconds of sound to hold until the first picture, from which decoding more would take processor time and bandwidth. */
const SOUND_TO_START = 0.25;
/** Seconds by which sound that catches up must be ahead of the clock before it is played. */
const SOUND_TO_JOIN = 0.1;
const REFILL_INTERVAL = 0.25;

/** Makes a Playout, which starts stopped at time 0 with no sources. */
export function createPlayout(listener: PlayoutListener, options: PlayoutOptions = {}): Playout {
  return new ClockedPlayout(listener, options);
}

/**
 * Plays a source of pictures and a source of sound in sync. A Pump fills a bounded queue from each, and a Clock says
 * what is due. Every change ends in `#reconcile`, which brings the clock, the sound, the pumps and the alarm in line
 * with it. Only `#step`, which never runs inside a public method, draws and talks to the listener.
 */
class ClockedPlayout implements Playout {
  readonly quality = { totalFrames: 0, droppedFrames: 0 };
  readonly #listener: PlayoutListener;
  readonly #clock = new Clock();
  readonly #sound: AudioOutput;
  readonly #alarm = new Alarm(
    () => this.#step(),
    (lead) => this.#step(lead),
  );
  readonly #events: PumpListener = {
    changed: () => this.#step(),
    failed: (error) => this.#closed || this.#listener.failed(error),
  };
  #audio: { queue: PcmQueue; pump: Pump<AudioChunk>; catchesUp: boolean } | null = null;
  #video: { queue: PictureQueue; pump: Pump<Picture> } | null = null;
  #sink: VideoSink | undefined;
  #running = false;
  /** Until then a little sound is enough. */
  #isLikelyToRun = false;
  /** See `startsDormant`. While it is waking, the clock waits for enough sound to start without a gap. */
  #wakefulness: 'dormant' | 'waking' | 'awake';
  #rate = 1;
  #endsAt = Infinity;
  #ended = false;
  #closed = false;
  #supplies = 'done done';
  #supplyChanged = false;

  constructor(listener: PlayoutListener, { locateAsset = (url) => url, startsDormant }: PlayoutOptions) {
    this.#wakefulness = startsDormant ? 'dormant' : 'awake';
    this.#listener = listener;
    this.#sound = new AudioOutput(this.#clock, this.#events, locateAsset);
  }

  get currentTime(): number {
    return this.#clock.time;
  }

  get audioSupply(): Supply {
    if (this.#audio?.catchesUp) return 'empty';
    const supply = this.#supply(this.#audio);
    return supply === 'dry' && this.#sound.isSupplied ? 'ready' : supply;
  }

  get videoSupply(): Supply {
    const queue = this.#video?.queue;
    return queue?.drawing && !queue.started ? 'empty' : this.#supply(this.#video);
  }

  moveTo(time: number): void {
    this.#dropAudio();
    this.#dropVideo();
    if (time) this.#wakefulness = 'awake';
    this.#clock.reset(time);
    this.endAt(Infinity);
  }

  stepTo(time: number): boolean {
    const video = this.#video;
    if (this.#running || !video || video.pump.done || !video.queue.skipTo(time)) return false;
    this.#dropAudio();
    this.#wakefulness = 'awake';
    this.#clock.reset(time);
    this.#changed();
    return true;
  }

  endAt(time: number): void {
    this.#endsAt = time;
    this.#sound.setLimit(time);
    this.#ended = false;
    this.#changed();
  }

  setAudio(source: AsyncIterator<AudioChunk> | null, catchesUp = false): void {
    this.#dropAudio();
    if (source) {
      const queue = new PcmQueue(this.#clock.time);
      const consumer = {
        hasRoom: () =>
          this.#wakefulness === 'dormant'
            ? !queue.started
            : queue.end - this.#clock.time < this.#soundAhead * Math.max(1, this.#rate),
        take: (chunk: AudioChunk) => this.#sound.append(queue.add(chunk)),
      };
      this.#audio = { queue, pump: new Pump(source, consumer, this.#events), catchesUp };
      this.#ended = false;
    }
    this.#changed();
  }

  setVideo(source: AsyncIterator<Picture> | null, sink = this.#sink): void {
    this.#dropVideo();
    this.#sink = sink;
    if (source) {
      const queue = new PictureQueue(sink, this.quality, {
        drawn: (picture) => this.#step(undefined, picture),
        failed: this.#events.failed,
      });
      const consumer: Consumer<Picture> = {
        hasRoom: () => queue.hasRoom() && (this.#wakefulness !== 'dormant' || queue.end === -Infinity),
        prepare: (picture) => queue.prepare(picture),
        take: (picture) => queue.take(picture),
        discard: (picture) => queue.discard(picture),
      };
      this.#video = { queue, pump: new Pump(source, consumer, this.#events) };
      this.#ended = false;
    }
    this.#changed();
  }

  setRunning(running: boolean): void {
    this.#running = running;
    this.#isLikelyToRun ||= running;
    if (running && this.#wakefulness === 'dormant') this.#wakefulness = 'waking';
    this.#changed();
  }

  expectSound(): void {
    this.#isLikelyToRun = true;
    this.#sound.expect();
  }

  unlock(): void {
    if (!this.#closed) this.#sound.unlock();
  }

  setRate(rate: number, preservesPitch: boolean): void {
    this.#rate = rate;
    this.#sound.setSpeed({ rate, preservesPitch });
    this.#changed();
  }

  setVolume(volume: number): void {
    this.#sound.setVolume(volume);
    this.#changed();
  }

  audioOutput(tap?: 'before-volume'): AudioNode {
    const node = this.#sound.output(tap);
    this.#changed();
    return node;
  }

  close(): void {
    this.#closed = true;
    this.#sink = undefined;
    this.#reconcile();
    this.#sound.close();
  }

  #dropAudio(): void {
    if (this.#audio) this.#sound.stop();
    this.#audio?.pump.close();
    this.#audio = null;
  }

  #dropVideo(): void {
    this.#video?.pump.close();
    this.#video?.queue.close();
    this.#video = null;
  }

  #supply(track: { queue: { started: boolean; end: number }; pump: { done: boolean } } | null): Supply {
    if (!track || track.pump.done) return 'done';
    if (!track.queue.started) return 'empty';
    return track.queue.end > this.#clock.time ? 'ready' : 'dry';
  }

  get #soundAhead(): number {
    return !this.#running && (this.videoSupply === 'empty' || !this.#isLikelyToRun) ? SOUND_TO_START : SOUND_AHEAD;
  }

  /** The time at which the last picture or sound ends; unknown until both sources have finished. */
  get #end(): number {
    const tracks = [this.#audio, this.#video].filter((track) => track !== null);
    if (!tracks.length || tracks.some(({ pump }) => !pump.done)) return this.#endsAt;
    return Math.min(this.#endsAt, Math.max(...tracks.map(({ queue }) => queue.end)));
  }

  /** A picture that begins exactly where `endAt` ends playback is not to be shown. */
  #beforeEnd(time: number): number {
    return Math.min(time, this.#endsAt - 1e-6);
  }

  #changed(): void {
    this.#reconcile();
    queueMicrotask(() => this.#step());
  }

  #reconcile(): void {
    if (this.#closed) {
      this.#dropAudio();
      this.#dropVideo();
    }
    const time = this.#clock.time;
    if (this.#audio?.catchesUp && (this.#audio.pump.done || this.#audio.queue.end > time + SOUND_TO_JOIN)) {
      this.#audio.catchesUp = false;
      // A hidden page may have a silent run going, which has none of the samples.
      this.#sound.stop();
    }
    const audio = this.#audio?.catchesUp ? null : this.#audio;
    const video = this.#video;
    // The clock waits for sound that has yet to come, but never for pictures.
    const end = this.#end;
    const limit = audio && !audio.pump.done ? Math.min(audio.queue.end, end) : end;
    // After the page was blocked, the clock waits at the end of its queue, but the sound has gone on and must not stop.
    const hasMore = time < limit || (time < end && this.#sound.isSupplied);
    const lacksSound = !!audio && !audio.pump.done && audio.queue.end < time + SOUND_TO_START;
    if (this.#wakefulness === 'waking' && !lacksSound) this.#wakefulness = 'awake';
    const advancing = this.#running && this.#wakefulness === 'awake' && !this.#closed && this.#rate > 0 && hasMore;

    audio?.queue.trim(time);
    if (advancing) this.#sound.play(audio?.queue, audio?.pump.done ?? true);
    else this.#sound.stop();
    const speed = advancing && !this.#sound.starting ? this.#rate : 0;
    this.#clock.run(speed, limit);

    video?.queue.dropLate(this.#beforeEnd(time));
    const decodePause = this.#running ? 0 : (video?.queue.timeToShow ?? 0);
    if (!decodePause) for (const track of [this.#audio, video]) track?.pump.fill();

    const supplies = `${this.audioSupply} ${this.videoSupply}`;
    this.#supplyChanged ||= supplies !== this.#supplies;
    this.#supplies = supplies;

    const nextPicture = video?.queue.nextChange ?? Infinity;
    const videoEnd = video && video.queue.end > time ? video.queue.end : Infinity;
    this.#alarm.set(
      speed ? Math.min(REFILL_INTERVAL, (Math.min(limit, videoEnd) - time) / speed) : decodePause || Infinity,
      nextPicture <= time + 2 * REFILL_INTERVAL * speed,
    );
  }

  /** `lead` is given in an animation frame, and `drawn` when a picture has reached the canvas in the background. */
  #step(lead?: number, drawn?: Picture): void {
    if (this.#closed) return;
    const queue = this.#video?.queue;
    const time = this.#clock.time;
    const atEnd = this.#running && time >= this.#end;
    let shown: Picture | undefined;
    try {
      if (queue && (lead !== undefined || atEnd || !queue.started || document.hidden)) {
        const { speed } = this.#clock;
        const due = this.#beforeEnd(time + ((lead ?? 0) + queue.drawTime) * speed);
        shown = queue.present(due, this.#video?.pump.done);
        if (!shown && speed && lead !== undefined) queue.presentSecondField(due, speed);
      }
    } catch (error) {
      this.#events.failed(error);
      return;
    }
    this.#reconcile();

    // The listener may call back in, so each call looks at the state afresh.
    if (drawn) this.#listener.presented(drawn);
    if (shown) this.#listener.presented(shown);
    if (this.#supplyChanged && !this.#closed) {
      this.#supplyChanged = false;
      this.#listener.supplyChanged();
    }
    if (this.#running && !this.#ended && this.#clock.time >= this.#end && !this.#video?.queue.drawing) {
      // The clock reached the end during this step, so one more is needed to show the last picture first.
      if (!atEnd) {
        this.#step();
        return;
      }
      this.#ended = true;
      this.#listener.ended();
    }
  }
}
