// Decodes a transform block's coefficients (H.265 7.3.8.11) and adds its residual to the picture. The arithmetic
// decoder stays in registers throughout, and flags gather in bit masks instead of steering branches.
#include "libavcodec/hevc/hevcdec.h"

#include "bins.h"
#include "chroma_qp.h"
#include "kernels.h"
#include "scans.h"
#include "transform.h"

/** Where each syntax element's contexts start in FFmpeg's array. */
enum { LAST_X = 53, LAST_Y = 71, GROUP_CODED = 89, SIGNIFICANT = 93, ABOVE_1 = 137, ABOVE_2 = 161 };
enum { MAX_PREFIX = 31, MAX_SUFFIX_BITS = 22, FLAT_WEIGHT = 16 };

/** H.265 8.6.3 */
typedef struct {
    int scale, shift, dc_weight;
    /** NULL where every weight is FLAT_WEIGHT. */
    const uint8_t *weights;
} Scaling;

INLINE Scaling find_scaling(const HEVCLocalContext *lc, const HEVCPPS *pps, int log2_size, int plane) {
    static const uint8_t steps[6] = {40, 45, 51, 57, 64, 72};
    const HEVCSPS *sps = pps->sps;
    const SliceHeader *slice = &lc->parent->sh;
    int qp = lc->qp_y;
    if (plane) {
        qp += plane == 1 ? pps->cb_qp_offset + slice->slice_cb_qp_offset + lc->tu.cu_qp_offset_cb
                         : pps->cr_qp_offset + slice->slice_cr_qp_offset + lc->tu.cu_qp_offset_cr;
        qp = hevc_chroma_qp(av_clip(qp, -sps->qp_bd_offset, 57), sps->chroma_format_idc);
    }
    unsigned index = qp + sps->qp_bd_offset;
    Scaling scaling = {steps[index % 6] << index / 6, sps->bit_depth + log2_size - 5};
    if (sps->scaling_list_enabled) {
        const ScalingList *lists = pps->scaling_list_data_present_flag ? &pps->scaling_list : &sps->scaling_list;
        int list = 3 * (lc->cu.pred_mode != MODE_INTRA) + plane;
        scaling.weights = lists->sl[log2_size - 2][list];
        scaling.dc_weight = log2_size > 3 ? lists->sl_dc[log2_size - 4][list] : scaling.weights[0];
    }
    return scaling;
}

INLINE int weight_at(const Scaling *scaling, int group, int cell, int log2_size) {
    int x = (group >> 3) * 4 + (cell >> 3), y = (group & 7) * 4 + (cell & 7), log2_side = FFMIN(log2_size, 3);
    int spread = log2_size - log2_side;
    return x | y ? scaling->weights[(y >> spread << log2_side) + (x >> spread)] : scaling->dc_weight;
}

INLINE int read_last_prefix(CABACContext *c, uint8_t *contexts, int log2_size, int chroma) {
    int shift = chroma ? log2_size - 2 : (log2_size + 1) >> 2, prefix = 0;
    contexts += chroma ? 15 : 3 * (log2_size - 2) + (log2_size == 5);
    while (read_bin(c, contexts + (prefix >> shift), 1) && ++prefix < 2 * log2_size - 1) {
    }
    return prefix;
}

INLINE int read_last_suffix(CABACContext *c, int prefix) {
    int bits = (prefix >> 1) - 1;
    return prefix < 4 ? prefix : ((2 + (prefix & 1)) << bits) + read_even_bins(c, bits);
}

/** coeff_abs_level_remaining. Like FFmpeg, takes a code too long for any stream as zero. */
INLINE int read_remainder(CABACContext *c, int rice) {
    int prefix = 0;
    while (read_even_bin(c, 1) && ++prefix < MAX_PREFIX) {
    }
    if (prefix <= 3)
        return (prefix << rice) + (rice ? read_even_bins(c, rice) : 0);
    int bits = prefix - 3 + rice, suffix = 0;
    if (bits > MAX_SUFFIX_BITS)
        return 0;
    for (int left = bits; left > 0; left -= 16)
        suffix = (suffix << FFMIN(left, 16)) + read_even_bins(c, FFMIN(left, 16));
    return (1 << bits) + (2 << rice) + suffix;
}

/** The flags that say how far the coefficients of a group exceed 1. The first coefficient has the top bit. */
typedef struct {
    uint32_t above_1, above_2, has_remainder;
} Magnitudes;

INLINE Magnitudes read_magnitudes(CABACContext *c, uint8_t *states, int set, int count) {
    int flagged = FFMIN(count, 8);
    uint32_t above_1 = 0;
    // Two bits for each context to come: 1, 2, and 3 from there on, or 0 ever after a coefficient above 1.
    uint32_t contexts = 0xfff9;
    NO_UNROLL
    for (int i = 0; i < flagged; i++) {
        int bin = read_bin(c, states + ABOVE_1 + 4 * set + (contexts & 3), 1);
        above_1 += above_1 + bin;
        contexts = contexts >> 2 & (bin - 1);
    }
    above_1 <<= 32 - flagged;
    if (!above_1)
        return (Magnitudes){0, 0, ~0u >> 8};
    uint32_t first = 1u << 31 >> __builtin_clz(above_1), above_2 = first & -read_bin(c, states + ABOVE_2 + set, 1);
    return (Magnitudes){above_1, above_2, (above_1 ^ first) | above_2 | ~0u >> 8};
}

/** `significant` has a bit for each step of the scan that has a coefficient. */
INLINE void read_levels(CABACContext *c, Coefficients *block, int group, unsigned significant, Magnitudes flags,
                        int may_hide_sign, const Scan *scan, const Scaling *scaling, int log2_size) {
    // With sign data hiding, the sign of the lowest frequency is not coded, and follows from the parity of the sum.
    unsigned lowest = significant & -significant, hidden = may_hide_sign && significant >= 16 * lowest ? lowest : 0;
    int sign_count = __builtin_popcount(significant ^ hidden), rice = 0, sum = 0;
    uint32_t signs = read_even_bins(c, sign_count) << (32 - sign_count);
    Group *out = &block->groups[group];
    out->even = out->odd = (i16x8){0};
    int64_t rounding = 1 << (scaling->shift - 1);
    NO_UNROLL
    do {
        int step = 31 - __builtin_clz(significant), level = 1 + (flags.above_1 >> 31) + (flags.above_2 >> 31);
        if (flags.has_remainder >> 31) {
            level += read_remainder(c, rice);
            rice += level > 3 << rice && rice < 4;
        }
        sum += level;
        int sign = -((signs >> 31 | (sum & hidden >> step)) & 1);
        int weight =
            scaling->weights ? weight_at(scaling, group, scan->orders[2].cell_at[step], log2_size) : FLAT_WEIGHT;
        int64_t value = ((int64_t)((level ^ sign) - sign) * (scaling->scale * weight) + rounding) >> scaling->shift;
        out->coefficients[scan->group_index[step]] =
            __builtin_expect(value == (int16_t)value, 1) ? value : INT16_MAX ^ sign;
        signs <<= 1, flags.above_1 <<= 1, flags.above_2 <<= 1, flags.has_remainder <<= 1;
        significant ^= 1 << step;
    } while (significant);
}

/** Returns whether any coefficient but the first was coded. */
INLINE int read_coefficients(CABACContext *c, uint8_t *states, Coefficients *block, const Scaling *scaling,
                             int log2_size, enum ScanType scan_type, int chroma, int may_hide_sign) {
    int x = read_last_prefix(c, states + LAST_X, log2_size, chroma),
        y = read_last_prefix(c, states + LAST_Y, log2_size, chroma);
    x = read_last_suffix(c, x), y = read_last_suffix(c, y);
    if (scan_type == SCAN_VERT)
        FFSWAP(int, x, y);

    const Scan *scan = &hevc_scans[scan_type];
    const Order *order = &scan->orders[log2_size - 2];
    int last_index = order->step_of[(x >> 2) * 8 + (y >> 2)], had_above_1 = 0;
    uint8_t *plane_states = states + SIGNIFICANT + 27 * chroma;
    uint8_t *size_states = plane_states + (log2_size == 2                     ? 0
                                           : log2_size > 3                    ? 21 - 9 * chroma
                                           : chroma || scan_type == SCAN_DIAG ? 9
                                                                              : 15);
    uint64_t coded = 0;
    NO_UNROLL
    for (int index = last_index; index >= 0; index--) {
        int group = order->cell_at[index], step = 15, is_flagged = index && index != last_index;
        int neighbours = (coded >> group >> 8 & 1) | ((coded & ~0x0101010101010101) >> group & 2);
        if (is_flagged && !read_bin(c, states + GROUP_CODED + 2 * chroma + (neighbours != 0), 1))
            continue;

        unsigned significant = index == last_index;
        if (significant)
            step = scan->orders[2].step_of[(x & 3) * 8 + (y & 3)] - 1;
        const uint8_t *contexts = scan->contexts[log2_size == 2 ? WHOLE_BLOCK_PATTERN : neighbours];
        uint8_t *group_states = size_states + (index && !chroma ? 3 : 0);
        NO_UNROLL
        for (; step > 0; step--)
            significant += significant + read_bin(c, group_states + contexts[step], 1);
        // A group that was flagged as coded has a coefficient, so its last flag is inferred if all the others were
        // zero.
        if (!step)
            significant +=
                significant +
                (is_flagged && !significant ? 1 : read_bin(c, index ? group_states + contexts[0] : plane_states, 1));
        if (!significant)
            continue;

        coded |= 1ull << group;
        Magnitudes flags = read_magnitudes(c, states,
                                           (chroma  ? 4
                                            : index ? 2
                                                    : 0) +
                                               had_above_1,
                                           __builtin_popcount(significant));
        had_above_1 = flags.above_1 != 0;
        read_levels(c, block, group, significant, flags, may_hide_sign, scan, scaling, log2_size);
    }
    block->coded = coded;
    return x | y;
}

void __real_ff_hevc_hls_residual_coding(HEVCLocalContext *lc, const HEVCPPS *pps, int x, int y, int log2_size,
                                        enum ScanType scan_type, int plane);

/** Blocks that may go untransformed, and the range extensions' tools, are left to FFmpeg. */
void __wrap_ff_hevc_hls_residual_coding(HEVCLocalContext *lc, const HEVCPPS *pps, int x, int y, int log2_size,
                                        enum ScanType scan_type, int plane) {
    const HEVCSPS *sps = pps->sps;
    if (!hevc_has_kernels(sps->bit_depth) || lc->cu.cu_transquant_bypass_flag ||
        sps->persistent_rice_adaptation_enabled || pps->cross_component_prediction_enabled_flag ||
        (pps->transform_skip_enabled_flag && log2_size <= pps->log2_max_transform_skip_block_size))
        return __real_ff_hevc_hls_residual_coding(lc, pps, x, y, log2_size, scan_type, plane);

    Coefficients block;
    Scaling scaling = find_scaling(lc, pps, log2_size, plane);
    CABACContext c = lc->cc;
    int has_detail = read_coefficients(&c, lc->cabac_state, &block, &scaling, log2_size, scan_type, plane > 0,
                                       pps->sign_data_hiding_flag);
    lc->cc.low = c.low, lc->cc.range = c.range, lc->cc.bytestream = c.bytestream;

    const AVFrame *frame = lc->parent->cur_frame->f;
    uint8_t *dst = frame->data[plane] + (y >> sps->vshift[plane]) * frame->linesize[plane] +
                   (x >> sps->hshift[plane] << sps->pixel_shift);
    enum Transform kind = log2_size == 2 && !plane && lc->cu.pred_mode == MODE_INTRA ? DST : has_detail ? DCT : DC_ONLY;
    hevc_add_transform(dst, frame->linesize[plane], &block, log2_size, kind, sps->bit_depth);
}
