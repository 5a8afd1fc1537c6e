import type { Clock } from '../clock';
import type { PumpListener } from '../pump';
import { type AudioDevice, audioDevice, prepareAudioDevice, unlockAudio } from './device';
import type { PcmQueue } from './pcm-queue';
import { type Command, endOf, type PcmBlock, type Report, type RunNode, type Speed } from './protocol';
import { wakeAudioService } from './service';
import { VolumeStage } from './volume';

/** Milliseconds that the clock waits for a context to start, and then for the first sound from one that has. */
const START_TIMEOUT = 1000;
const RENDER_TIMEOUT = 3000;
/** Sound that has fallen this many seconds behind the clock skips ahead rather than hold the picture. */
const MAX_LAG = 1;

/**
 * The page's side of one playout's sound. It makes a worklet node for each run (from a play or a seek to the next pause
 * or seek), sends it the queued samples, and connects it to the decode worker for the rest. While sound comes out, the
 * node's reports steer the clock. At all other times the clock runs by itself, and the sound joins it when it can.
 */
export class AudioOutput {
  /** The clock should wait, because its first sample is on the way. */
  starting = false;
  readonly #clock: Clock;
  readonly #listener: PumpListener;
  readonly #locate: (url: URL) => URL;
  #speed: Speed = { rate: 1, preservesPitch: true };
  #volume = 1;
  #tapped = false;
  #stage: VolumeStage | undefined;
  /** Held from `play` to `stop`. */
  #device: AudioDevice | undefined;
  #node: RunNode | undefined;
  #finished = false;
  #limit = Infinity;
  /** Of this run's node: the id of its line, up to where it has samples, and whether they have run out. */
  #lineId: object | undefined;
  #filled = -Infinity;
  #isDry = false;
  #startTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(clock: Clock, listener: PumpListener, locate: (url: URL) => URL) {
    this.#clock = clock;
    this.#listener = listener;
    this.#locate = locate;
  }

  /** The audio thread is playing from a line, so it may have samples that a busy page has yet to hear of. */
  get isSupplied(): boolean {
    return !!this.#lineId && !this.#isDry;
  }

  /** Makes the AudioContext early. At play() the processor is busiest, and making it then could block the page. */
  expect(): void {
    if (this.#isAudible) wakeAudioService()?.then(() => setTimeout(prepareAudioDevice));
  }

  unlock(): void {
    if (this.#isAudible) unlockAudio(this.#locate);
  }

  /** Makes sure that the sound runs, if it can and is needed. There is no `queue` without a track. */
  play(queue: PcmQueue | undefined, finished: boolean): void {
    const audible = !!queue && this.#isAudible;
    // A hidden page's timers are throttled, but reports from the audio thread are not, even if it plays silence.
    if (!this.#device && (audible || document.hidden)) this.#acquire(audible);
    const device = this.#device;
    if (!device?.ready) this.#endRun();
    else if (!this.#node) this.#startRun(device, queue?.blocks ?? [], finished);
    else if (finished && !this.#finished) this.#send({ type: 'finish' });
    this.#finished = finished;
    if (this.#node && !finished && queue?.line && queue.line.id !== this.#lineId) {
      const { port1, port2: port } = new MessageChannel();
      this.#lineId = queue.line.id;
      queue.line.open(port1, queue.end);
      this.#send({ type: 'line', port }, [port]);
    }
  }

  stop(): void {
    this.#endRun();
    this.#stopWaiting();
    this.#device?.release(this.#listener.changed);
    this.#device = undefined;
  }

  /** Sends the block, unless it has reached the node on its line. */
  append(block: PcmBlock | undefined): void {
    if (block && endOf(block) > this.#filled) this.#send({ type: 'append', blocks: [block] });
  }

  setLimit(time: number): void {
    this.#limit = time;
    this.#send({ type: 'limit', time });
  }

  setSpeed(speed: Speed): void {
    this.#speed = speed;
    if (speed.rate > 0) this.#send({ type: 'speed', speed });
  }

  setVolume(volume: number): void {
    const raised = this.#volume === 0 && volume > 0;
    this.#volume = volume;
    // Unmuting may be the gesture that a blocked context waits for.
    if (raised && this.#device) this.unlock();
    this.#stage?.setVolume(volume, !!this.#node);
  }

  output(tap?: 'before-volume'): AudioNode {
    const context = audioDevice()?.context;
    if (!context) throw new DOMException('This browser has no Web Audio', 'NotSupportedError');
    this.#tapped ||= !!tap;
    return this.#stageIn(context)[tap ? 'input' : 'output'];
  }

  close(): void {
    this.#stage?.close();
    this.#stage = undefined;
  }

  /** Muted playback needs no AudioContext, unless something listens before the volume. */
  get #isAudible(): boolean {
    return this.#volume > 0 || this.#tapped;
  }

  #stageIn(context: AudioContext): VolumeStage {
    if (this.#stage?.output.context !== context) this.#stage = new VolumeStage(context, this.#volume);
    return this.#stage;
  }

  #acquire(audible: boolean): void {
    const device = audioDevice();
    if (!device) return;
    this.#device = device;
    device.acquire(this.#listener.changed);
    device.wake(this.#locate).catch((error) => {
      if (!audible || this.#device !== device) return;
      this.#stopWaiting();
      this.#listener.failed(error);
      this.#listener.changed();
    });
    this.starting = audible && !this.#clock.speed && !device.unresponsive;
    if (!this.starting) return;
    const giveUp = () => {
      device.unresponsive = true;
      this.#stopWaiting();
      this.#listener.changed();
    };
    this.#startTimer = setTimeout(() => {
      if (device.context.state === 'running') this.#startTimer = setTimeout(giveUp, RENDER_TIMEOUT);
      else giveUp();
    }, START_TIMEOUT);
  }

  #stopWaiting(): void {
    clearTimeout(this.#startTimer);
    this.starting = false;
  }

  #startRun(device: AudioDevice, blocks: readonly PcmBlock[], finished: boolean): void {
    const node = device.createNode();
    if (!node) return;
    this.#node = node;
    node.port.onmessage = ({ data }: MessageEvent<Report>) => this.#onReport(device, data);
    node.connect(this.#stageIn(device.context).input);
    this.#send({ type: 'append', blocks });
    if (finished) this.#send({ type: 'finish' });
    this.#send({ type: 'speed', speed: this.#speed });
    this.setLimit(this.#limit);
    // 'start' goes last: a node renders even before it is connected, and its first samples would be lost.
    this.#send({ type: 'start', from: { time: this.#clock.time, since: this.starting ? null : device.heardTime } });
  }

  #onReport(device: AudioDevice, report: Report): void {
    if (report.type === 'failed') this.#listener.failed(new Error(`Could not render the sound: ${report.message}`));
    this.#isDry = report.type === 'underrun';
    if (this.#isDry) this.#listener.changed();
    if (report.type !== 'position' || report.rate !== this.#speed.rate) return;
    const { time, contextTime, rate } = report;
    this.#filled = report.filled;
    device.unresponsive = false;
    if (this.starting) {
      this.#stopWaiting();
      this.#clock.run(rate, this.#clock.time);
    }
    // The audio thread may have run out of samples since this report, so an old one does not steer the clock.
    const sinceRendered = device.heardTime - contextTime;
    const heard = time + sinceRendered * rate;
    if (this.#clock.time - heard > (MAX_LAG + Math.max(0, -sinceRendered)) * rate) this.#endRun();
    else if (sinceRendered < 0.1) this.#clock.steer(heard);
    this.#listener.changed();
  }

  #send(command: Command, transfers: Transferable[] = []): void {
    this.#node?.port.postMessage(command, transfers);
  }

  #endRun(): void {
    if (!this.#node) return;
    this.#send({ type: 'stop' });
    retire(this.#node);
    this.#node = this.#lineId = undefined;
    this.#filled = -Infinity;
    this.#isDry = false;
  }
}

/** Disconnects a node once it has faded out. The handler refers to no playout, which the context would keep alive. */
function retire(node: RunNode): void {
  node.port.onmessage = ({ data }: MessageEvent<Report>) => {
    if (data.type !== 'stopped') return;
    node.disconnect();
    node.port.close();
  };
}
