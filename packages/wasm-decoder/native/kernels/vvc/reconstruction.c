// Scales and transforms the levels of a transform unit, and adds the residual to the picture (H.266 8.7). FFmpeg's code
// is included for all that happens around that.
#include "libavutil/imgutils.h"

#include "coefficients.h"
#include "rectangles.h"
#include "redirect.h"
#include "transform.h"
#include "transpose.h"

static void fast_itransform(VVCLocalContext *lc, TransformUnit *unit, int is_chroma);

#define itransform(lc, ...) REDIRECTED(itransform, lc)(lc, __VA_ARGS__)
#define av_image_copy_plane vvc_copy_rectangle
#include "libavcodec/vvc/intra.c"

/** Gives the number of levels in the block's list, and notes in the block how far they reach. */
INLINE int measure_list(TransformBlock *block) {
    int count = 0, x = 0, y = 0;
    NO_UNROLL
    for (; count < block->tb_width * block->tb_height && block->coeffs[count]; count++)
        x = FFMAX(x, x_of(block->coeffs[count])), y = FFMAX(y, y_of(block->coeffs[count]));
    block->max_scan_x = x, block->max_scan_y = y;
    return count;
}

INLINE void scale_levels(Coefficients *out, const VVCLocalContext *lc, const TransformUnit *unit,
                         TransformBlock *block) {
    uint8_t room[MAX_FREQUENCIES * MAX_FREQUENCIES];
    int count = measure_list(block), columns = block->max_scan_x + 1;
    const uint8_t *matrix = lc->sc->sh.r->sh_explicit_scaling_list_used_flag ? derive_scale_m(lc, block, room) : NULL;
    derive_qp(lc, unit, block);
    int64_t step = derive_scale(block, lc->sc->sh.r->sh_dep_quant_used_flag);
    int rounding = block->bd_offset, shift = block->bd_shift;
    clear_coefficients(out, columns, block->max_scan_y + 1);
    NO_UNROLL
    for (const Listed *entry = block->coeffs; count--; entry++) {
        int x = x_of(*entry), y = y_of(*entry), weight = matrix ? matrix[y * columns + x] : 16;
        *coefficient_at(out, x, y) = av_clip_int16((int)((level_of(*entry) * weight * step + rounding) >> shift));
    }
}

/** The low-frequency non-separable transform, which spreads the first 8 or 16 coefficients over 16 or 48. */
static void spread_low_frequencies(Coefficients *block, const VVCLocalContext *lc, const TransformBlock *shape) {
    int mode = derive_ilfnst_pred_mode_intra(lc, shape), set = mode < 0 ? 1 : ff_vvc_lfnst_tr_set_index[mode];
    int is_large = shape->tb_width >= 8 && shape->tb_height >= 8, outputs = is_large ? 48 : 16, size = is_large ? 8 : 4;
    const int8_t *matrix =
        is_large ? ff_vvc_lfnst_8x8[set][lc->cu->lfnst_idx - 1][0] : ff_vvc_lfnst_4x4[set][lc->cu->lfnst_idx - 1][0];
    i32x4 sums[12] = {0};
    for (int i = 0; i < 16; i++, matrix += outputs) {
        int x = ff_vvc_diag_scan_x[2][2][i], y = ff_vvc_diag_scan_y[2][2][i];
        if (x >= block->columns || y >= block->rows)
            continue;
        i16x8 input = splat16(*coefficient_at(block, x, y));
        FOR_UNROLLED (int k = 0; k < 6; k++) {
            if (k < 2 || is_large) {
                i16x8 weights = wasm_i16x8_load8x8(matrix + 8 * k);
                sums[2 * k] += wasm_i32x4_extmul_low_i16x8(weights, input);
                sums[2 * k + 1] += wasm_i32x4_extmul_high_i16x8(weights, input);
            }
        }
    }
    i16x8 values[6], rows[8] = {0};
    FOR_UNROLLED (int k = 0; k < 6; k++)
        values[k] = narrow_i16((sums[2 * k] + K32(64)) >> 7, (sums[2 * k + 1] + K32(64)) >> 7);
    // A large block gets four rows of eight, and then four of four.
    FOR_UNROLLED (int y = 0; y < 4; y++) {
        i16x8 small = y % 2 ? zip64_high(values[y / 2], rows[7]) : zip64_low(values[y / 2], rows[7]);
        i16x8 lower = y % 2 ? zip64_high(values[4 + y / 2], rows[7]) : zip64_low(values[4 + y / 2], rows[7]);
        rows[y] = is_large ? values[y] : small, rows[4 + y] = lower;
    }
    if (mode > INTRA_DIAG)
        transpose8x8_16(rows);
    block->columns = block->rows = size;
    FOR_UNROLLED (int y = 0; y < 8; y += 2) {
        store(coefficient_at(block, 0, y), zip16_low(rows[y], rows[y + 1]));
        store(coefficient_at(block, 4, y), zip16_high(rows[y], rows[y + 1]));
    }
}

INLINE void find_residual(Residual *out, const VVCLocalContext *lc, const TransformUnit *unit, TransformBlock *block) {
    if (block->ts) {
        if (lc->cu->bdpcm_flag[block->c_idx])
            transform_bdpcm(block, lc, lc->cu);
        dequant(lc, unit, block);
        for (int y = 0; y < block->tb_height; y++) {
            NO_UNROLL
            for (int x = 0; x < block->tb_width; x += 4) {
                i32x4 four = load(block->coeffs + y * block->tb_width + x);
                store64(out->rows[y] + x, narrow_i16(four, four));
            }
        }
        return;
    }
    Coefficients coefficients;
    enum VVCTxType across, down;
    scale_levels(&coefficients, lc, unit, block);
    if (lc->cu->apply_lfnst_flag[block->c_idx])
        spread_low_frequencies(&coefficients, lc, block);
    derive_transform_type(lc->fc, lc, block, &across, &down);
    vvc_inverse_transform(out, &coefficients, block->tb_width, block->tb_height, across, down,
                          lc->fc->ps.sps->bit_depth);
}

/** Turns the residual of one chroma plane into that of the other, where they are coded jointly. */
INLINE void derive_joint(Residual *out, const Residual *coded, int width, int height, int is_opposite, int shift) {
    for (int y = 0; y < height; y++) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 samples = load(coded->rows[y] + x);
            store(out->rows[y] + x,
                  wasm_i16x8_shr(is_opposite ? wasm_i16x8_sub_sat((v128_t){0}, samples) : samples, shift));
        }
    }
}

/** Scales a chroma residual to go with mapped luma (H.266 8.7.5.3). */
INLINE void scale_chroma(Residual *residual, int width, int height, int scale, int depth) {
    i16x8 least = splat16(-(1 << depth)), most = ~least, factor = splat16(scale);
    i32x4 rounding = K32(1 << 10);
    for (int y = 0; y < height; y++) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 samples = min16(max16(load(residual->rows[y] + x), least), most), size = abs16(samples),
                  sign = samples >> 15;
            size = narrow_i16(((i32x4)wasm_u32x4_extmul_low_u16x8(size, factor) + rounding) >> 11,
                              ((i32x4)wasm_u32x4_extmul_high_u16x8(size, factor) + rounding) >> 11);
            store(residual->rows[y] + x, (size ^ sign) - sign);
        }
    }
}

static void add_to_plane(VVCLocalContext *lc, Residual *residual, const TransformBlock *block, int plane) {
    const VVCFrameContext *fc = lc->fc;
    int width = block->tb_width, height = block->tb_height, depth = fc->ps.sps->bit_depth;
    if (plane && lc->sc->sh.r->sh_lmcs_used_flag && fc->ps.ph.r->ph_chroma_residual_scale_flag && width * height > 4) {
        // Given an empty block, FFmpeg's function only leaves the scale in the context.
        fc->vvcdsp.intra.lmcs_scale_chroma(lc, block->coeffs, 0, 0, lc->cu->x0, lc->cu->y0);
        scale_chroma(residual, width, height, lc->lmcs.chroma_scale, depth);
    }
    uint8_t *dst = fc->frame->data[plane] + (block->y0 >> fc->ps.sps->vshift[plane]) * fc->frame->linesize[plane] +
                   (block->x0 >> fc->ps.sps->hshift[plane]) * SAMPLE_BYTES(depth);
    vvc_add_residual(dst, fc->frame->linesize[plane], residual, width, height, depth);
}

NOINLINE void reconstruct_block(VVCLocalContext *lc, const TransformUnit *unit, TransformBlock *block) {
    Residual residual, joint;
    find_residual(&residual, lc, unit, block);
    if (block->c_idx && unit->joint_cbcr_residual_flag) {
        derive_joint(&joint, &residual, block->tb_width, block->tb_height, lc->fc->ps.ph.r->ph_joint_cbcr_sign_flag,
                     unit->coded_flag[CB] ^ unit->coded_flag[CR]);
        add_to_plane(lc, &joint, block, CB + CR - block->c_idx);
    }
    add_to_plane(lc, &residual, block, block->c_idx);
}

static void fast_itransform(VVCLocalContext *lc, TransformUnit *unit, int is_chroma) {
    if (!has_lists(lc))
        return ffmpeg_itransform(lc, unit, is_chroma);
    for (TransformBlock *block = unit->tbs; block < unit->tbs + unit->nb_tbs; block++)
        if (block->has_coeffs && (block->c_idx > 0) == is_chroma)
            reconstruct_block(lc, unit, block);
}
