import type { ErrorReason } from '@anyvideo/controls';
import { AnyVideoError, type ErrorCode, messageOf } from '@anyvideo/runtime';
import { lastFailures } from './last-failure';

const REASONS: Partial<Record<ErrorCode, ErrorReason>> = {
  'http-status': 'errorServer',
  unreachable: 'errorServer',
  'source-changed': 'errorChanged',
  'unreadable-file': 'errorChanged',
  'empty-file': 'errorEmpty',
  'not-media': 'errorNotMedia',
  'unsupported-container': 'errorNotMedia',
  'unsupported-codec': 'errorFormat',
  'unsupported-browser': 'errorFormat',
  'webcodecs-failed': 'errorFormat',
  encrypted: 'errorProtected',
  'limit-exceeded': 'errorTooLarge',
  'asset-missing': 'errorPlayer',
  damaged: 'errorDamaged',
};
const BY_STATUS: Record<number, ErrorReason> = {
  401: 'errorForbidden',
  403: 'errorForbidden',
  404: 'errorMissing',
  410: 'errorMissing',
};

/** Which plain words explain an element's error to a viewer. */
export function errorReasonOf(element: HTMLMediaElement): ErrorReason | undefined {
  const failure = lastFailures().get(element);
  // The error may instead come from the browser's own element, or from a later load.
  if (!(failure instanceof AnyVideoError) || !element.error?.message.includes(messageOf(failure))) return;
  return BY_STATUS[failure.status ?? 0] ?? REASONS[failure.code];
}
