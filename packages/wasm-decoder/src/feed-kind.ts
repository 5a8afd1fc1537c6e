import type { Feed, FeedKind } from './feed';

/** The kind that a feed states, or else the one that its `live` implies. */
export const feedKind = ({ kind, live }: Feed): FeedKind => kind ?? (live ? 'live' : 'file');
