// A block's coefficients as the inverse transforms take them, and its residual as they leave it.
#pragma once

#include "kernels.h"

/** Only the lowest 32 frequencies of a side can be coded. */
enum { MAX_FREQUENCIES = 32 };

typedef struct {
    /** How many columns and rows may hold coefficients that are not zero. */
    int columns, rows;
    /** Two rows are interleaved, for dot(). */
    _Alignas(16) int16_t pairs[MAX_FREQUENCIES / 2][MAX_FREQUENCIES][2];
} Coefficients;

typedef struct {
    _Alignas(16) int16_t rows[MAX_TB_SIZE][MAX_TB_SIZE];
} Residual;

INLINE int16_t *coefficient_at(Coefficients *block, int x, int y) { return &block->pairs[y >> 1][x][y & 1]; }

INLINE void clear_coefficients(Coefficients *block, int columns, int rows) {
    block->columns = columns, block->rows = rows;
    NO_UNROLL
    for (int x = 0; x < columns; x += 8) {
        NO_UNROLL
        for (int y = 0; y < rows; y += 2)
            store(coefficient_at(block, x, y), (v128_t){0}), store(coefficient_at(block, x + 4, y), (v128_t){0});
    }
}

/** A residual that exceeds 16 bits saturates, which makes no difference to the picture. */
void vvc_inverse_transform(Residual *out, const Coefficients *block, int width, int height, enum VVCTxType across,
                           enum VVCTxType down, int depth);

void vvc_add_residual(uint8_t *dst, ptrdiff_t stride, const Residual *residual, int width, int height, int depth);
