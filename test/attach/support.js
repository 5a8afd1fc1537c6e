/** Runs in the page, whose element is `v`. test/fixtures/recipes/attach.mjs says what the files hold. */
export function attachHelpers() {
  const TYPES = 'abort emptied loadstart loadedmetadata loadeddata play pause error ended';

  /** Attaches `v`, and lists in `events` what a listener that was there first sees. */
  window.setUp = (options) => {
    window.events = [];
    for (const type of TYPES.split(' ')) document.addEventListener(type, () => events.push(type), true);
    window.attachment = AnyVideo.attach(v, options);
  };

  window.numberShown = (video = v) => {
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.drawImage(video, 0, 0, 8, 8);
    return Math.round((context.getImageData(4, 4, 1, 1).data[1] * 219) / 255 / 5);
  };

  window.seekTo = async (time) => {
    v.currentTime = time;
    await once(v, 'seeked');
  };

  /** The pitch that the element is sounding, to the nearest 440 Hz; 0 for silence. */
  window.pitch = () => {
    if (!window.analyser) {
      const context = new AudioContext();
      window.analyser = new AnalyserNode(context, { fftSize: 2048, smoothingTimeConstant: 0 });
      context.createMediaElementSource(v).connect(analyser).connect(context.destination);
    }
    const levels = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(levels);
    const loudest = Math.max(...levels);
    return loudest < -60 ? 0 : 440 * Math.round((levels.indexOf(loudest) * analyser.context.sampleRate) / 2048 / 440);
  };

  window.routes = () => attachment.route && `${attachment.route.video} ${attachment.route.audio}`;

  /** Loads a file, plays it and seeks in it. */
  window.watch = async (name) => {
    setUp();
    v.src = `/media/attach/${name}`;
    const duration = once(v, 'loadedmetadata').then(() => Math.round(v.duration));
    await v.play();
    await until(() => routes() && v.readyState >= 2);
    v.pause();
    for (const number of [27, 9]) {
      await seekTo((number + 0.9) / 10);
      await until(() => numberShown() === number);
    }
    return { routes: routes(), duration: await duration, events };
  };
}

export const ONE_LOAD = ['play', 'loadstart', 'loadedmetadata', 'loadeddata', 'pause'];
