import type { FeedKind } from '@anyvideo/wasm-decoder';
import type { FeedRules } from './feed-rules';
import { FILE_RULES } from './file';
import { LIVE_RULES } from './live';
import { MEDIA_SOURCE_RULES } from './media-source';

export const RULES: Record<FeedKind, FeedRules> = {
  file: FILE_RULES,
  live: LIVE_RULES,
  'media-source': MEDIA_SOURCE_RULES,
};
