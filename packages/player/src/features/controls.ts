import type { Controls } from '@anyvideo/controls';
import type { ElementView } from '@anyvideo/core';
import { importLazy } from '@anyvideo/runtime';
import type * as Lazy from './controls.lazy';
import { holdVideo } from './hold-video';
import { rememberChoice } from './track-preferences';

const mounts = new WeakMap<ElementView, { controls?: Controls; rebuild(): void }>();

/** The controls exist only while the element has the attribute and is in a document, so they never keep it alive. */
export function attachControls(view: ElementView): void {
  const { element } = view;
  const wanted = () => element.isConnected && element.hasAttribute('controls');
  let home = element.ownerDocument;
  const mount = {
    controls: undefined as Controls | undefined,
    rebuild() {
      drop();
      sync();
    },
  };
  const drop = () => {
    mount.controls?.destroy();
    mount.controls = undefined;
  };
  const sync = () => {
    // Their style sheet stays behind when the element moves to another document.
    if (!wanted() || home !== element.ownerDocument) drop();
    home = element.ownerDocument;
    if (!wanted()) return;
    importLazy<typeof Lazy>(new URL('./anyvideo-controls.lazy.js', import.meta.url))
      .then(({ mountControls }) => {
        if (wanted()) mount.controls ??= mountControls(view, { holdVideo, rememberChoice });
      })
      .catch(globalThis.reportError ?? console.warn);
  };
  mounts.set(view, mount);
  view.watch((change) => {
    if (change.type === 'connection' || (change.type === 'attribute' && change.name === 'controls')) sync();
  });
}

export const controlsOf = (view: ElementView): Controls | undefined => mounts.get(view)?.controls;

export const rebuildControls = (view: ElementView): void => mounts.get(view)?.rebuild();
