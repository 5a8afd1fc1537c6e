// Pages that are not secure contexts, such as a media server's on a home network, have no AudioWorklet.
import type { RunNode } from '../protocol';
import { PcmRenderer } from './pcm-renderer';
import { sonic } from './sonic';

/** Frames. They are rendered on the main thread, so a task that lasts longer than they do is heard. */
const BUFFER_SIZE = 2048;

export function createNode(context: AudioContext, channelCount: number): RunNode {
  const node = context.createScriptProcessor(BUFFER_SIZE, 0, channelCount);
  const { port1, port2 } = new MessageChannel();
  const renderer = new PcmRenderer({ sampleRate: context.sampleRate, channelCount, sonic, port: port2 });
  node.onaudioprocess = ({ outputBuffer, playbackTime }) => {
    const outputs = Array.from({ length: channelCount }, (_, channel) => outputBuffer.getChannelData(channel));
    if (!renderer.render(outputs, playbackTime)) node.onaudioprocess = null;
  };
  return Object.assign(node, { port: port1 });
}
