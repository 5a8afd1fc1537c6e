import { useBrowser } from '../support/browser.js';

export const TRACKS = '/media/element/tracks.mkv';

function helpers() {
  /** An element in the page, once it has fired `event`. */
  window.create = async (properties, event = 'canplay', name = 'any-video') => {
    const element = document.body.appendChild(Object.assign(document.createElement(name), properties));
    await once(element, event);
    return element;
  };

  /** Returns a function that gives the loudest frequency in the element's sound, or 0 in silence. */
  window.listenTo = (element) => {
    const context = new AudioContext();
    const analyser = new AnalyserNode(context, { fftSize: 4096, smoothingTimeConstant: 0 });
    element.createAudioSource(context).connect(analyser).connect(context.destination);
    const levels = new Float32Array(analyser.frequencyBinCount);
    return () => {
      analyser.getFloatFrequencyData(levels);
      const peak = Math.max(...levels);
      return peak > -40 ? (levels.indexOf(peak) * context.sampleRate) / analyser.fftSize : 0;
    };
  };
}

/** Like useBrowser, with the helpers above in each page. `run` evaluates a function in a fresh page. */
export function useElement(options) {
  const session = useBrowser(options);
  const open = (html) => session.open(html, { init: helpers });
  return { session, open, run: async (inPage, argument) => (await open()).evaluate(inPage, argument) };
}
