import { screenshot } from '../../../../test/support/browser.js';

/** Runs in the page. */
export function streamHelpers() {
  window.bytesOf = async (name) => new Uint8Array(await (await fetch(`/media/streams/${name}`)).arrayBuffer());

  window.openSource = async (element) => {
    const source = new MediaSource();
    element.src = URL.createObjectURL(source);
    await once(source, 'sourceopen');
    return source;
  };

  window.append = async (buffer, ...names) => {
    for (const name of names) {
      buffer.appendBuffer(await bytesOf(name));
      await new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
    }
  };

  /** The initialization segment of one of the show's renditions, and the numbered segments. */
  window.show = (name, ...numbers) => [`show/${name}-init.mp4`, ...numbers.map((n) => `show/${name}-${n}.m4s`)];

  window.rangesOf = ({ buffered }) =>
    Array.from({ length: buffered.length }, (_, n) => [buffered.start(n), buffered.end(n)].map((t) => +t.toFixed(2)));

  window.seekTo = async (element, time) => {
    element.currentTime = time;
    // A library may have sought too.
    do await once(element, 'seeked');
    while (element.seeking);
  };

  /** Rejects if the element fails first. */
  window.playUntil = async (element, condition) => {
    await element.play();
    await until(() => element.error || condition());
    if (element.error) throw new Error(element.error.message);
    element.pause();
  };
}

/** 'red', 'green' or 'blue', for the middle of what the element shows. */
export async function colourOf(page, selector) {
  const { at, width, height } = await screenshot(page.locator(selector));
  const channels = at(width / 2, height / 2);
  const isPure = channels.filter((value) => value < 60).length === 2;
  return (isPure && ['red', 'green', 'blue'][channels.findIndex((value) => value > 200)]) || channels.join();
}
