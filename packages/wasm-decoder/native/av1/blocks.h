// Our parts of decoding a block. They have the signatures of the ones in libaom's decodeframe.c that they stand in for.
#pragma once

#include "av1/decoder/decoder.h"

#include "av1/depths.h"

/** libaom passes the address of 16-bit samples halved, so that it can count in samples whatever their size. */
INLINE uint8_t *address_of(const uint8_t *samples, int depth) { return (uint8_t *)((uintptr_t)samples << (depth > 8)); }

/** Gives false, with nothing done, if the block may need a reference of another size than the picture. */
bool av1_predict_unscaled_block(const AV1_COMMON *cm, MACROBLOCKD *xd);

/** Adds the residual whose coefficients av1_read_coeffs_txb() has read to a transform block, and clears them. */
void av1_add_residual(const AV1_COMMON *cm, DecoderCodingBlock *dcb, aom_reader *reader, int plane, int row, int column,
                      TX_SIZE size);

/** In units of four samples. Narrower spans gain less, as the processor takes a while to notice a sequential read. */
enum { PREFETCH_COLUMNS = 256 };
/** Reads ahead for the span of 64 rows that begins at the current block, which has blocks above it in its tile. */
void av1_prefetch_references(const AV1_COMMON *cm, const MACROBLOCKD *xd);
