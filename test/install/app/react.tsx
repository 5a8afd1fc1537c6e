import 'anyvideo';
import type { AnyVideoElement } from 'anyvideo';
import { StrictMode, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

function Player({ src }: { src: string }) {
  const video = useRef<AnyVideoElement>(null);
  const [muted, setMuted] = useState(true);
  const [status, setStatus] = useState('loading');
  const [time, setTime] = useState(0);
  return (
    <>
      <any-video
        ref={video}
        src={src}
        width={160}
        decoder="wasm"
        className="film"
        muted={muted}
        controls
        playsInline
        onloadedmetadata={({ currentTarget }) => setStatus(`${currentTarget.videoWidth} wide`)}
        onplaying={() => setMuted(false)}
        onTimeUpdate={({ currentTarget }) => setTime(currentTarget.currentTime)}
        onEnded={({ nativeEvent }) => setStatus(time > 0 ? nativeEvent.type : 'no time was heard')}
      />
      <button type="button" id="play" onClick={() => video.current?.play()}>
        Play
      </button>
      <output>{status}</output>
    </>
  );
}

// @ts-expect-error there is no such decoder
export const wrongDecoder = <any-audio decoder="flash" />;

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Player src={new URLSearchParams(location.search).get('src') ?? ''} />
  </StrictMode>,
);
