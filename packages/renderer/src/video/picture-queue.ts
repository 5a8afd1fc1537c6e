import type { Consumer } from '../pump';
import type { Picture, Playout, VideoSink } from '../types';

/** Pictures. Hardware decoders stall when too many of their frames are held, and the sink holds one more. */
const CAPACITY = 3;
/** Seconds. A longer draw is a hiccup, and no guide to the next. */
const MAX_DRAW_TIME = 0.03;
/** Seconds. Without a GPU the browser needs the processor to put the first picture on screen, so decoding pauses. */
const TIME_TO_SHOW = 0.012;
/** Seconds beyond the queue that `skipTo` decodes through, which costs no more than a seek. */
const MAX_SKIP = 0.125;
/** WebCodecs rounds times to microseconds. */
const TOLERANCE = 1e-5;

export interface DrawListener {
  /** What was left to be drawn in the background is on the canvas: a picture, or else a second field. */
  drawn(picture?: Picture): void;
  failed(error: unknown): void;
}

/** Holds a few decoded pictures until they are due, hands each to the sink then, and drops those that are late. */
export class PictureQueue implements Consumer<Picture> {
  /** The first picture has been drawn. */
  started = false;
  /** A picture is on its way to the canvas, and the next one waits for it. */
  drawing = false;
  /** About how many seconds that takes, by which pictures should be chosen ahead. */
  drawTime = 0;
  /** Where the last picture taken ends. Not the furthest, or one damaged timestamp could put off the end for ever. */
  end = -Infinity;
  readonly #pictures: Picture[] = [];
  readonly #sink: VideoSink | undefined;
  readonly #quality: Playout['quality'];
  #listener: DrawListener | undefined;
  #firstShownBy = 0;
  /** The time that `skipTo` was given, until its picture is drawn. */
  #target: number | undefined;
  /** The picture on the canvas, while it has a second field that is yet to be shown. */
  #interlaced: Pick<Picture, 'time' | 'duration'> | undefined;

  constructor(sink: VideoSink | undefined, quality: Playout['quality'], listener: DrawListener) {
    this.#listener = listener;
    this.#sink = sink;
    this.#quality = quality;
  }

  get nextTime(): number | undefined {
    return this.#pictures[0]?.time;
  }

  /** When the canvas is next to change, for a picture or a field. */
  get nextChange(): number {
    return Math.min(this.nextTime ?? Infinity, this.#secondFieldTime);
  }

  /** Seconds for which decoding should still pause, to let the first picture reach the screen. */
  get timeToShow(): number {
    return Math.max(0, this.#firstShownBy - performance.now() / 1000);
  }

  hasRoom(): boolean {
    // More decoding would only hold up the first picture's drawing.
    return this.#pictures.length < CAPACITY && (this.started || !this.drawing);
  }

  prepare(picture: Picture): Promise<Picture> | undefined {
    return this.#sink?.prepare?.(picture);
  }

  take(picture: Picture): void {
    this.#pictures.push(picture);
    this.end = picture.time + picture.duration;
    this.#dropBeforeTarget();
  }

  /** Starts over with the picture that is on screen at `time`, if it is among those queued or soon to come. */
  skipTo(time: number): boolean {
    const isAhead = time + TOLERANCE >= (this.nextTime ?? this.end) && time < this.end + MAX_SKIP;
    if (!this.started || this.drawing || !isAhead) return false;
    this.started = false;
    this.#target = time;
    this.#dropBeforeTarget();
    return true;
  }

  discard(picture: Picture): void {
    picture.close();
  }

  /** Drops every picture whose successor is due. Doing so between refreshes lets a late decoder catch up. */
  dropLate(time: number): void {
    while (this.started && (this.#pictures[1]?.time ?? Infinity) <= time) {
      this.#pictures.shift()?.close();
      this.#quality.totalFrames++;
      this.#quality.droppedFrames++;
    }
  }

  /** Draws the newest picture that is due, or the very first whatever its time, and returns it if that is done. */
  present(time: number, sourceHasEnded = false): Picture | undefined {
    if (this.#target !== undefined) {
      // Only the picture that follows tells whether one is still on screen at the target, as durations can be wrong.
      // So the one that is on the canvas may turn out to last.
      this.started = (this.nextTime ?? (sourceHasEnded ? Infinity : -Infinity)) > this.#target + TOLERANCE;
      if (!this.started && !this.#pictures[1] && !sourceHasEnded) return undefined;
      this.#target = undefined;
    }
    this.dropLate(time);
    const picture = this.#pictures[0];
    if (!picture || this.drawing || (this.started && picture.time > time)) return undefined;
    this.#pictures.shift();
    const fleeting = this.started;
    this.#interlaced = picture.scan !== 'progressive' && this.#sink?.drawSecondField ? picture : undefined;
    this.#quality.totalFrames++;
    const drawing = this.#sink?.drawInBackground?.(picture, fleeting);
    if (drawing) return void this.#await(drawing, picture).catch((error) => this.#listener?.failed(error));
    this.started = true;
    if (this.#sink) this.#sink.draw(picture, fleeting);
    else picture.close();
    return picture;
  }

  /** Shows the second field of the picture on the canvas, if that is due. `speed` is the clock's. */
  presentSecondField(time: number, speed: number): void {
    const due = this.#secondFieldTime;
    if (!this.#interlaced || !this.started || this.drawing || time < due) return;
    const fieldDuration = due - this.#interlaced.time;
    this.#interlaced = undefined;
    // A draw that outlasts the field would hold up the next frame.
    if (this.drawTime * speed > fieldDuration) return;
    const drawing = this.#sink?.drawSecondField?.();
    if (drawing) this.#await(drawing).catch((error) => this.#listener?.failed(error));
  }

  close(): void {
    this.#listener = undefined;
    for (const picture of this.#pictures.splice(0)) picture.close();
  }

  /** Halfway to the next frame. Where each field has a packet of its own, a frame's duration may be that of one field. */
  get #secondFieldTime(): number {
    if (!this.#interlaced) return Infinity;
    const { time, duration } = this.#interlaced;
    return time + Math.min(((this.nextTime ?? time + duration) - time) / 2, duration);
  }

  #dropBeforeTarget(): void {
    while ((this.#pictures[1]?.time ?? Infinity) <= (this.#target ?? -Infinity) + TOLERANCE)
      this.#pictures.shift()?.close();
  }

  async #await(drawing: Promise<void>, picture?: Picture): Promise<void> {
    const began = performance.now();
    this.drawing = true;
    await drawing;
    this.drawTime += (Math.min((performance.now() - began) / 1000, MAX_DRAW_TIME) - this.drawTime) / 8;
    if (!this.started) this.#firstShownBy = performance.now() / 1000 + TIME_TO_SHOW;
    this.drawing = false;
    this.started = true;
    this.#listener?.drawn(picture);
  }
}
