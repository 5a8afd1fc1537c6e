const track = (id, isDefault = false) => ({ id, kind: 'main', label: `Track ${id}`, language: 'en', isDefault });

/** A Player that does nothing by itself: it records its commands, and a test makes it report. */
export class FakePlayer {
  currentTime = 0;
  buffered = [];
  seekable = [];
  quality = { totalFrames: 0, droppedFrames: 0 };
  playing = false;
  seeking = false;
  destroyed = false;
  selections = [];
  seeks = [];

  constructor(request, listener) {
    this.request = request;
    this.listener = listener;
  }

  setPreload(preload) {
    this.preload = preload;
  }

  setPlaying(playing) {
    this.playing = playing;
  }

  setRate(rate, preservesPitch) {
    Object.assign(this, { rate, preservesPitch });
  }

  setVolume(volume) {
    this.volume = volume;
  }

  selectTracks(selection) {
    this.selections.push(selection);
  }

  seek(time, { fast }) {
    this.seeks.push({ time, fast });
    this.currentTime = time;
    this.seeking = true;
  }

  destroy() {
    this.destroyed = true;
  }

  sendMetadata(overrides) {
    this.metadata = {
      duration: 10,
      videoWidth: 320,
      videoHeight: 180,
      audioTracks: [track('a1'), track('a2', true)],
      videoTracks: [track('v1'), track('v2')],
      textTracks: [],
      ...overrides,
    };
    this.seekable = [[0, this.metadata.duration]];
    this.listener.metadata(this.metadata);
  }

  becomeReady(overrides) {
    this.sendMetadata(overrides);
    this.listener.readiness('enough');
    this.listener.network('complete');
  }

  finishSeek() {
    this.seeking = false;
    this.listener.readiness('enough');
    this.listener.seeked();
    if (this.currentTime >= this.metadata.duration) this.listener.ended();
  }

  playToEnd() {
    this.currentTime = this.metadata.duration;
    this.listener.ended();
  }
}
