// Parses and dequantises the residual of a CABAC macroblock (7.3.5.3, 9.3.3.1.1.9, 9.3.3.1.3). One function reads all
// its blocks, so that the arithmetic decoder stays in registers.
#include "libavcodec/h264data.h"
#include "libavcodec/h264dec.h"

#include "parser.h"
#include "wide_bins.h"

enum Kind { LUMA_DC, LUMA_AC, LUMA_4X4, CHROMA_DC, CHROMA_AC, LUMA_8X8 };

/** The first context of each syntax element (tables 9-34 and 9-40). The two maps have others in a field. */
typedef struct {
    uint16_t is_coded, is_significant[2], is_last[2], level;
} Contexts;

/** By kind, and for the kinds that 4:4:4 has in every plane, by plane. */
static const Contexts CONTEXTS[][3] = {
    [LUMA_DC] = {{85, {105, 277}, {166, 338}, 227},
                 {460, {484, 776}, {572, 864}, 952},
                 {472, {528, 820}, {616, 908}, 982}},
    [LUMA_AC] = {{89, {120, 292}, {181, 353}, 237},
                 {464, {499, 791}, {587, 879}, 962},
                 {476, {543, 835}, {631, 923}, 992}},
    [LUMA_4X4] = {{93, {134, 306}, {195, 367}, 247},
                  {468, {513, 805}, {601, 893}, 972},
                  {480, {557, 849}, {645, 937}, 1002}},
    [CHROMA_DC] = {{97, {149, 321}, {210, 382}, 257}},
    [CHROMA_AC] = {{101, {152, 324}, {213, 385}, 266}},
    [LUMA_8X8] = {{1012, {402, 436}, {417, 451}, 426},
                  {1016, {660, 675}, {690, 699}, 708},
                  {1020, {718, 733}, {748, 757}, 766}},
};

/** Table 9-43, as a byte for each place in the scan of a frame and of a field. */
static const uint8_t SIGNIFICANCE_8X8[2][64] = {
    "\x0\x1\x2\x3\x4\x5\x5\x4\x4\x3\x3\x4\x4\x4\x5\x5\x4\x4\x4\x4\x3\x3\x6\x7\x7\x7\x8\x9\xa\x9\x8\x7"
    "\x7\x6\xb\xc\xd\xb\x6\x7\x8\x9\xe\xa\x9\x8\x6\xb\xc\xd\xb\x6\x9\xe\xa\x9\xb\xc\xd\xb\xe\xa\xc",
    "\x0\x1\x1\x2\x2\x3\x3\x4\x5\x6\x7\x7\x7\x8\x4\x5\x6\x9\xa\xa\x8\xb\xc\xb\x9\x9\xa\xa\x8\xb\xc\xb"
    "\x9\x9\xa\xa\x8\xb\xc\xb\x9\x9\xa\xa\x8\xd\xd\x9\x9\xa\xa\x8\xd\xd\x9\x9\xa\xa\xe\xe\xe\xe\xe"};

typedef struct {
    enum Kind kind;
    const Contexts *contexts;
    int size;
    const uint8_t *scan;
    /** A DC block has none: it is dequantised after its own transform. */
    const uint32_t *scales;
} Block;

/** Which of a map's contexts serves a place in the scan. */
INLINE int context_at(int place, Block block, const uint8_t *in_8x8) {
    return block.kind == LUMA_8X8    ? in_8x8[place]
           : block.kind == CHROMA_DC ? FFMIN(place >> (block.size == 8), 2)
                                     : place;
}

/**
 * Returns a bit for each place in the scan that has a coefficient. A set bin is followed by the question whether that
 * coefficient is the last, and a clear bin of either kind by the next place, so no bin but the final one needs a
 * branch.
 */
INLINE uint64_t read_significance(WideBins *bins, H264SliceContext *sl, Block block) {
    uint8_t *is_significant = sl->cabac_state + block.contexts->is_significant[MB_FIELD(sl)];
    uint8_t *is_last = sl->cabac_state + block.contexts->is_last[MB_FIELD(sl)], *context = is_significant;
    const uint8_t *significance_8x8 = SIGNIFICANCE_8X8[MB_FIELD(sl)];
    const uint8_t *last_8x8 = ff_h264_cabac_tables + H264_LAST_COEFF_FLAG_OFFSET_8x8_OFFSET;
    uint64_t map = 0;
    int place = 0, asks_if_last = 0;
    NO_UNROLL
    do {
        // Both are worked out before the bin is known.
        const void *if_set = opaque(is_last + context_at(place, block, last_8x8));
        const void *if_clear = opaque(is_significant + context_at(place + 1, block, significance_8x8));
        top_up(bins);
        int bin = wide_bin(bins, context);
        if (bin & asks_if_last)
            return map;
        map |= (uint64_t)bin << place;
        context = (uint8_t *)(bin ? if_set : if_clear), asks_if_last = bin, place += 1 - bin;
    } while (place < block.size - 1);
    return map | 1ull << place;
}

/** What a level has beyond 14, in an Exp-Golomb code. Only damage reaches the limit, which is FFmpeg's. */
INLINE unsigned read_escape(WideBins *bins) {
    int length = 0;
    NO_UNROLL
    while (top_up(bins), wide_even_bin(bins) && length < 23)
        length++;
    unsigned value = 1;
    NO_UNROLL
    for (; length; length--)
        top_up(bins), value += value + wide_even_bin(bins);
    return value;
}

/** Returns the number of coefficients. */
INLINE int read_block(WideBins *bins, H264SliceContext *sl, Block block, int16_t *coefficients, int is_deep) {
    uint64_t map = read_significance(bins, sl, block);
    int count = __builtin_popcountll(map);
    uint8_t *contexts = sl->cabac_state + block.contexts->level;
    // The contexts that the coming levels get, in four bits each: 1, 2, 3, 4, 4... for the first bin until a level is
    // above one, and 0 after that; and for the other bins 5, 6... as such levels are counted.
    uint32_t first = 0x4321, others = block.kind == CHROMA_DC ? 0x88765 : 0x98765;
    NO_UNROLL
    do {
        int place = 63 - __builtin_clzll(map), at = block.scan[place];
        unsigned level = 1;
        map ^= 1ull << place;
        top_up(bins);
        if (wide_bin(bins, contexts + (first & 15))) {
            uint8_t *context = contexts + (others & 15);
            first = 0, others = others >> 4 | (others & 0xf0000);
            NO_UNROLL
            for (level = 2; wide_bin(bins, context); top_up(bins)) {
                if (++level == 15) {
                    level = 14 + read_escape(bins);
                    break;
                }
            }
        }
        first = first >> 4 | (first & 0xf000);
        level = wide_even_bin(bins) ? -level : level;
        int value =
            block.kind == LUMA_DC || block.kind == CHROMA_DC ? level : (int)(level * block.scales[at] + 32) >> 6;
        if (is_deep)
            ((int32_t *)coefficients)[at] = value;
        else
            coefficients[at] = value;
    } while (map);
    return count;
}

INLINE int is_coded(WideBins *bins, H264SliceContext *sl, Block block, int left, int above) {
    top_up(bins);
    return wide_bin(bins, sl->cabac_state + block.contexts->is_coded + (left != 0) + 2 * (above != 0));
}

/** `flag` is the block's bit in the patterns that FFmpeg keeps for its neighbours. */
INLINE void read_dc(WideBins *bins, const H264Context *h, H264SliceContext *sl, Block block, int16_t *coefficients,
                    int index, int flag) {
    int count = 0;
    if (is_coded(bins, sl, block, sl->left_cbp & flag, sl->top_cbp & flag)) {
        h->cbp_table[sl->mb_xy] |= flag;
        count = read_block(bins, sl, block, coefficients, h->pixel_shift);
    }
    sl->non_zero_count_cache[scan8[index]] = count;
}

/** Reads the blocks that have a bit in `blocks`, as FFmpeg numbers those of a plane. */
INLINE void read_blocks(WideBins *bins, const H264Context *h, H264SliceContext *sl, Block block, int plane,
                        unsigned blocks) {
    NO_UNROLL
    for (; blocks; blocks &= blocks - 1) {
        int n = __builtin_ctz(blocks), count = 0;
        uint8_t *cell = sl->non_zero_count_cache + scan8[16 * plane + n];
        // The lower half of a 4:2:2 plane is numbered from 8, but stored from 4.
        int stored = 16 * plane + (block.kind == CHROMA_AC ? n - (n & 8) / 2 : n);
        if ((block.kind == LUMA_8X8 && !CHROMA444(h)) || is_coded(bins, sl, block, cell[-1], cell[-8]))
            count = read_block(bins, sl, block, sl->mb + (16 * stored << h->pixel_shift), h->pixel_shift);
        if (block.kind == LUMA_8X8)
            AV_WN16(cell, 0x101 * count), AV_WN16(cell + 8, 0x101 * count);
        else
            *cell = count;
    }
}

INLINE void read_luma(WideBins *bins, const H264Context *h, H264SliceContext *sl, const uint8_t *scan,
                      const uint8_t *scan8x8, int type, int plane) {
    int qp = plane ? sl->chroma_qp[plane - 1] : sl->qscale, matrix = plane + (IS_INTRA(type) ? 0 : 3);
    int has_dc = !!IS_INTRA16x16(type);
    FOR_UNROLLED (int y = 0; y < 4; y++)
        AV_WN32(sl->non_zero_count_cache + scan8[16 * plane] + 8 * y, 0);
    if (has_dc) {
        FOR_UNROLLED (int i = 0; i < 32; i += 8)
            store(sl->mb_luma_dc[plane] + i, (v128_t){0});
        read_dc(bins, h, sl, (Block){LUMA_DC, &CONTEXTS[LUMA_DC][plane], 16, scan}, sl->mb_luma_dc[plane],
                LUMA_DC_BLOCK_INDEX + plane, 0x100 << plane);
    }
    // Moves the pattern's bit for each quarter to the number of that quarter's first block.
    unsigned quarters = ((sl->cbp & 5) * 0x41 & 0x101) | ((sl->cbp & 10) * 0x208 & 0x1010);
    if (IS_8x8DCT(type))
        read_blocks(bins, h, sl,
                    (Block){LUMA_8X8, &CONTEXTS[LUMA_8X8][plane], 64, scan8x8, h->ps.pps->dequant8_coeff[matrix][qp]},
                    plane, quarters);
    else
        read_blocks(bins, h, sl,
                    (Block){LUMA_4X4, &CONTEXTS[has_dc ? LUMA_AC : LUMA_4X4][plane], 16 - has_dc, scan + has_dc,
                            h->ps.pps->dequant4_coeff[matrix][qp]},
                    plane, 15 * quarters);
}

INLINE void read_chroma(WideBins *bins, const H264Context *h, H264SliceContext *sl, const uint8_t *scan, int type) {
    int is_422 = CHROMA422(h);
    Block dc = {CHROMA_DC, CONTEXTS[CHROMA_DC], 4 << is_422,
                is_422 ? ff_h264_chroma422_dc_scan : ff_h264_chroma_dc_scan};
    NO_UNROLL
    for (int plane = 1; plane <= 2; plane++)
        read_dc(bins, h, sl, dc, sl->mb + (256 * plane << h->pixel_shift), CHROMA_DC_BLOCK_INDEX + plane - 1,
                0x20 << plane);
    if (!(sl->cbp & 0x20))
        return;
    NO_UNROLL
    for (int plane = 1; plane <= 2; plane++) {
        const uint32_t *scales = h->ps.pps->dequant4_coeff[plane + (IS_INTRA(type) ? 0 : 3)][sl->chroma_qp[plane - 1]];
        read_blocks(bins, h, sl, (Block){CHROMA_AC, CONTEXTS[CHROMA_AC], 15, scan + 1, scales}, plane,
                    is_422 ? 0xf0f : 0xf);
    }
}

void h264_read_residual(const H264Context *h, H264SliceContext *sl, const uint8_t *scan, const uint8_t *scan8x8,
                        int type) {
    WideBins bins = widen_bins(&sl->cabac);
    int planes = CHROMA444(h) ? 3 : 1;
    NO_UNROLL
    for (int plane = 0; plane < planes; plane++)
        read_luma(&bins, h, sl, scan, scan8x8, type, plane);
    if (sl->cbp & 0x30)
        read_chroma(&bins, h, sl, scan, type);
    narrow_bins(&sl->cabac, bins);
}
