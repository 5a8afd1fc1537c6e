/** A route for `useBrowser` that serves the recorder's worklet. */
export const RECORDER_ROUTE = {
  '/recorder.js': (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(`
      registerProcessor('recorder', class extends AudioWorkletProcessor {
        process([[left]]) {
          this.port.postMessage([currentTime, left ?? new Float32Array(128)]);
          return true;
        }
      });`),
};

/**
 * Runs in the page. Records the left channel of all that reaches the speakers, as `[contextTime, samples]` in `recorded`.
 * The recorder is in place before any other worklet module has loaded, so it misses nothing.
 */
export function recordSpeakers() {
  window.recorded = [];
  window.audioContexts = [];
  const { connect } = AudioNode.prototype;
  const { addModule } = Worklet.prototype;
  let tap;
  let listening;
  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      window.audioContexts.push(this);
      tap = new GainNode(this);
      listening = addModule.call(this.audioWorklet, '/recorder.js').then(() => {
        const recorder = new AudioWorkletNode(this, 'recorder');
        recorder.port.onmessage = ({ data }) => window.recorded.push(data);
        connect.call(connect.call(tap, recorder), this.destination);
      });
    }
  };
  Worklet.prototype.addModule = function (url) {
    return listening.then(() => addModule.call(this, url));
  };
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) connect.call(this, tap);
    return connect.call(this, target, ...rest);
  };

  window.recordedSamples = () => window.recorded.flatMap(([, samples]) => [...samples]);

  /** The context time that the speakers play at `performance.now()`, by the browser's own account. */
  window.heardNow = () => {
    const { contextTime, performanceTime } = window.audioContexts[0].getOutputTimestamp();
    return contextTime + (performance.now() - performanceTime) / 1000;
  };

  /** Waits for `seconds` more of the recording. */
  window.record = (seconds) => {
    const enough = window.recorded.length + (seconds * window.audioContexts[0].sampleRate) / 128;
    return until(() => window.recorded.length >= enough);
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
