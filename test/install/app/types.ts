import { AnyVideoElement, type Media } from 'anyvideo';
import { openMedia } from 'anyvideo/decode';

export const video: AnyVideoElement = document.createElement('any-video');
export const isVideo: boolean = document.querySelector('any-audio') instanceof AnyVideoElement;
export const media: Media = await openMedia('film.mkv', { decoder: 'wasm' });

// @ts-expect-error sound has no picture
document.createElement('any-audio').videoWidth;
// @ts-expect-error internal
media.acquire;
// @ts-expect-error internal
media.feed;
