import type { ElementView } from '@anyvideo/core';
import { followLoadedPlayer } from './player-of';

/** A stream is the only way for sound to pass from one AudioContext to another. */
export function soundStream(output: AudioNode): MediaStream {
  const bridge = new MediaStreamAudioDestinationNode(output.context as AudioContext);
  output.connect(bridge);
  return bridge.stream;
}

const routed = new WeakSet<ElementView>();

export function createAudioSource(view: ElementView, context: AudioContext): AudioNode {
  if (typeof context?.createMediaStreamSource !== 'function')
    throw new TypeError('createAudioSource() takes an AudioContext.');
  if (routed.has(view))
    throw new DOMException("This element's sound is already routed to an AudioContext.", 'InvalidStateError');
  routed.add(view);
  const node = context.createGain();
  let source: AudioNode | undefined;
  followLoadedPlayer(view, (player) => {
    source?.disconnect();
    if (!player) return;
    const output = player.audioOutput();
    output.disconnect(output.context.destination);
    source = context.createMediaStreamSource(soundStream(output));
    source.connect(node);
  });
  return node;
}
