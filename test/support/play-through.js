/**
 * Runs in any browser's page, with no helpers: plays a file of the `files` recipe until its tone is heard, then its
 * end, and reports the last frame and the decoders.
 */
export async function playThrough({ src, decoder = 'auto', listen = true }) {
  const video = Object.assign(document.createElement('any-video'), {
    decoder,
    controls: true,
    width: 320,
    loop: true,
    src,
  });
  document.body.append(video);
  const until = async (condition) => {
    for (; !condition(); await new Promise((resolve) => setTimeout(resolve, 10)))
      if (video.error) throw new Error(video.error.message);
  };
  const listenForTone = () => {
    const audio = new AudioContext();
    const analyser = new AnalyserNode(audio, { fftSize: 4096, smoothingTimeConstant: 0 });
    video.createAudioSource(audio).connect(analyser);
    const spectrum = new Float32Array(analyser.frequencyBinCount);
    return () => {
      analyser.getFloatFrequencyData(spectrum);
      const level = Math.max(...spectrum);
      return level > -50 && Math.abs((spectrum.indexOf(level) * audio.sampleRate) / analyser.fftSize - 440) < 15;
    };
  };
  const hearsTone = listen && listenForTone();
  await video.play().catch((error) => {
    throw new Error(video.error?.message ?? error.message);
  });
  await until(() => video.currentTime > 0 && (!listen || hearsTone()));
  Object.assign(video, { loop: false, currentTime: 3.6 });
  await until(() => video.ended);
  const canvas = document.createElement('canvas').getContext('2d');
  canvas.drawImage(await video.snapshot(), 0, 0, 1, 1);
  return {
    lastFrame: Math.round((canvas.getImageData(0, 0, 1, 1).data[1] * 219) / 255 / 2),
    decoders: video.mediaInfo.tracks.map(({ codec, decoder }) => `${codec} in ${decoder}`),
  };
}

export const HEVC_AC3 = { lastFrame: 39, decoders: ['hevc in wasm', 'ac3 in wasm'] };
