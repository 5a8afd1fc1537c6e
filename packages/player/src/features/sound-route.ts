// Sends an element's sound somewhere other than the default speakers.
import type { ElementView } from '@anyvideo/core';
import { followLoadedPlayer } from './player-of';

/** A stream is the only way for sound to leave an AudioContext for another, or for another device. */
export function soundStream(output: AudioNode): MediaStream {
  const bridge = new MediaStreamAudioDestinationNode(output.context as AudioContext);
  output.connect(bridge);
  return bridge.stream;
}

/** Takes one element's sound away from the default speakers, to a chosen device or into the page's Web Audio graph. */
class Route {
  /** Plays the sound on a chosen device. */
  readonly speaker = new Audio();
  /** The page's graph, which takes the sound in the speaker's place. */
  graph: { context: AudioContext; node: AudioNode } | undefined;
  #stream: MediaStream | null = null;
  #source: AudioNode | undefined;
  #diverted = false;

  constructor(readonly view: ElementView) {}

  /** Reroutes the sound of the current source, and of every later one. */
  divert(): void {
    if (this.#diverted) {
      this.#connect();
      return;
    }
    this.#diverted = true;
    for (const type of ['play', 'pause']) this.view.element.addEventListener(type, () => this.#runSpeaker());
    followLoadedPlayer(this.view, (player) => {
      const output = player?.audioOutput();
      output?.disconnect(output.context.destination);
      this.#stream = output ? soundStream(output) : null;
      this.#connect();
    });
  }

  #connect(): void {
    this.#source?.disconnect();
    if (this.graph && this.#stream) {
      this.#source = this.graph.context.createMediaStreamSource(this.#stream);
      this.#source.connect(this.graph.node);
    }
    this.speaker.srcObject = this.graph ? null : this.#stream;
    this.#runSpeaker();
  }

  #runSpeaker(): void {
    if (this.view.element.paused || !this.speaker.srcObject) this.speaker.pause();
    else this.speaker.play().catch(() => {});
  }
}

const routes = new WeakMap<ElementView, Route>();

function routeOf(view: ElementView): Route {
  const route = routes.get(view) ?? new Route(view);
  routes.set(view, route);
  return route;
}

export function createAudioSource(view: ElementView, context: AudioContext): AudioNode {
  if (typeof context?.createMediaStreamSource !== 'function')
    throw new TypeError('createAudioSource() takes an AudioContext.');
  const route = routeOf(view);
  if (route.graph) throw new DOMException('The sound is already routed to an AudioContext.', 'InvalidStateError');
  route.graph = { context, node: context.createGain() };
  route.divert();
  return route.graph.node;
}

export const sinkIdOf = (view: ElementView): string => routes.get(view)?.speaker.sinkId ?? '';

export async function setSinkId(view: ElementView, id: string): Promise<void> {
  if (id === sinkIdOf(view)) return;
  const route = routeOf(view);
  if (!route.speaker.setSinkId) throw new DOMException('This browser cannot choose a speaker.', 'NotSupportedError');
  await route.speaker.setSinkId(id);
  route.divert();
}
