/**
 * Runs in any browser's page, with no helpers: plays a file of the `files` recipe to its end, through a Web
 * Audio analyser, and reports what came out.
 */
export async function playThrough({ src, decoder = 'auto' }) {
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
  const audio = new AudioContext();
  const analyser = new AnalyserNode(audio, { fftSize: 4096, smoothingTimeConstant: 0 });
  video.createAudioSource(audio).connect(analyser);
  const spectrum = new Float32Array(analyser.frequencyBinCount);
  const hearsTone = () => {
    analyser.getFloatFrequencyData(spectrum);
    const level = Math.max(...spectrum);
    return level > -50 && Math.abs((spectrum.indexOf(level) * audio.sampleRate) / analyser.fftSize - 440) < 15;
  };
  await video.play().catch((error) => {
    throw new Error(video.error?.message ?? error.message);
  });
  await until(() => video.currentTime > 0 && (audio.state !== 'running' || hearsTone()));
  const heard = audio.state === 'running';
  Object.assign(video, { loop: false, currentTime: 3.6 });
  await until(() => video.ended);
  const canvas = document.createElement('canvas').getContext('2d');
  canvas.drawImage(await video.snapshot(), 0, 0, 1, 1);
  await audio.close();
  return {
    heard,
    lastFrame: Math.round((canvas.getImageData(0, 0, 1, 1).data[1] * 219) / 255 / 2),
    decoders: video.mediaInfo.tracks.map(({ codec, decoder }) => `${codec} in ${decoder}`),
  };
}

export const HEVC_AC3 = { heard: true, lastFrame: 39, decoders: ['hevc in wasm', 'ac3 in wasm'] };
