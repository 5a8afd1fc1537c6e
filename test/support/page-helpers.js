/** Runs in every test page, before its scripts. */
export function pageHelpers() {
  window.sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  /** The next `type` event; rejects with the MediaError if the target fails first. */
  window.once = (target, type) =>
    new Promise((resolve, reject) => {
      target.addEventListener(type, resolve, { once: true });
      const fail = () => reject(new Error(`MediaError ${target.error?.code}: ${target.error?.message}`));
      if (type !== 'error') target.addEventListener('error', fail, { once: true });
    });

  window.until = async (condition) => {
    while (!(await condition())) await sleep(10);
  };
}
