// https://html.spec.whatwg.org/#error-codes
import { assertInternal, defineConstants, standInFor } from '../webidl/interface';

/** The value of an element's `error`: a code for the kind of failure, and a message that names the cause. */
export class MediaError {
  declare static readonly MEDIA_ERR_ABORTED: 1;
  declare static readonly MEDIA_ERR_NETWORK: 2;
  declare static readonly MEDIA_ERR_DECODE: 3;
  declare static readonly MEDIA_ERR_SRC_NOT_SUPPORTED: 4;
  declare readonly MEDIA_ERR_ABORTED: 1;
  declare readonly MEDIA_ERR_NETWORK: 2;
  declare readonly MEDIA_ERR_DECODE: 3;
  declare readonly MEDIA_ERR_SRC_NOT_SUPPORTED: 4;

  readonly #code: number;
  readonly #message: string;

  constructor(key: symbol, code: number, message: string) {
    assertInternal(key);
    this.#code = code;
    this.#message = message;
  }

  get code(): number {
    return this.#code;
  }

  get message(): string {
    return this.#message;
  }
}
defineConstants(MediaError, {
  MEDIA_ERR_ABORTED: 1,
  MEDIA_ERR_NETWORK: 2,
  MEDIA_ERR_DECODE: 3,
  MEDIA_ERR_SRC_NOT_SUPPORTED: 4,
});
standInFor('MediaError', MediaError);
