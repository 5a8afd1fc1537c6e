// FFmpeg's parser of coding trees, with cheaper ways to allocate its units and to fill its tables of their properties.
#include "chunks.h"
#include "coefficients.h"
#include "rectangles.h"
#include "redirect.h"

static CodingUnit *fast_alloc_cu(VVCLocalContext *lc, int x, int y);
static TransformUnit *fast_alloc_tu(VVCFrameContext *fc, CodingUnit *cu);
INLINE TransformBlock *fast_add_tb(TransformUnit *tu, VVCLocalContext *lc, int x, int y, int width, int height,
                                   int plane);
INLINE void fast_set_cb_tab(const VVCLocalContext *lc, void *table, uint8_t value);
INLINE void fast_set_tb_tab(void *table, uint8_t value, const VVCFrameContext *fc, const TransformBlock *block);
INLINE void fast_set_tb_size(const VVCFrameContext *fc, const TransformBlock *block);
INLINE void fast_set_cb_pos(const VVCFrameContext *fc, const CodingUnit *cu);
INLINE void fast_set_cu_tabs(const VVCLocalContext *lc, const CodingUnit *cu);

#define alloc_cu(lc, ...) REDIRECTED(alloc_cu, lc)(lc, __VA_ARGS__)
#define alloc_tu(fc, ...) REDIRECTED(alloc_tu, fc)(fc, __VA_ARGS__)
#define add_tb(tu, lc, ...) REDIRECTED(add_tb, lc)(tu, lc, __VA_ARGS__)
#define set_cb_tab(lc, ...) REDIRECTED(set_cb_tab, lc)(lc, __VA_ARGS__)
#define set_tb_tab(table, ...) REDIRECTED(set_tb_tab, table)(table, __VA_ARGS__)
#define set_tb_size(fc, ...) REDIRECTED(set_tb_size, fc)(fc, __VA_ARGS__)
#define set_cb_pos(fc, ...) REDIRECTED(set_cb_pos, fc)(fc, __VA_ARGS__)
#define set_cu_tabs(lc, ...) REDIRECTED(set_cu_tabs, lc)(lc, __VA_ARGS__)
#define ff_vvc_ctu_free_cus ffmpeg_free_cus
#include "libavcodec/vvc/ctu.c"
#undef ff_vvc_ctu_free_cus

INLINE CodingUnit **tree_at(const VVCFrameContext *fc, int x, int y) {
    int bits = fc->ps.sps->ctb_log2_size_y;
    return fc->tab.cus + (y >> bits) * fc->ps.pps->ctb_width + (x >> bits);
}

static CodingUnit *fast_alloc_cu(VVCLocalContext *lc, int x, int y) {
    CodingUnit **first = tree_at(lc->fc, x, y), *cu = take(lc->cu ? chain_of(*first) : NULL, sizeof *cu);
    if (!cu)
        return NULL;
    // FFmpeg does not set the fields that do not apply to a unit, and expects harmless values in them.
    FOR_UNROLLED (size_t at = 0; at < offsetof(CodingUnit, plt); at += 16)
        store((uint8_t *)cu + at, (v128_t){0});
    cu->plt[LUMA].size = cu->plt[CB].size = cu->plt[CR].size = 0;
    cu->next = NULL;
    *(lc->cu ? &lc->cu->next : first) = cu;
    return lc->cu = cu;
}

static TransformUnit *fast_alloc_tu(VVCFrameContext *fc, CodingUnit *cu) {
    TransformUnit *tu = take(chain_of(*tree_at(fc, cu->x0, cu->y0)), sizeof *tu);
    if (!tu)
        return NULL;
    tu->next = NULL;
    *(cu->tus.tail ? &cu->tus.tail->next : &cu->tus.head) = tu;
    return cu->tus.tail = tu;
}

/** Most blocks have no levels, so with lists a block gets its room from parser.c. A palette needs it all. */
INLINE TransformBlock *fast_add_tb(TransformUnit *tu, VVCLocalContext *lc, int x, int y, int width, int height,
                                   int plane) {
    TransformBlock *block = ffmpeg_add_tb(tu, lc, x, y, width, height, plane);
    if (has_lists(lc) && lc->cu->pred_mode != MODE_PLT)
        lc->coeffs = block->coeffs;
    return block;
}

void ff_vvc_ctu_free_cus(CodingUnit **first) {
    if (*first)
        free_chain(chain_of(*first));
    *first = NULL;
}

/** Fills the unit's part of tables that have an entry of `size` bytes for each smallest coding block. */
INLINE void fill_for_unit(const VVCFrameContext *fc, const CodingUnit *cu, uint8_t *const tables[],
                          const v128_t patterns[], int count, int size) {
    int bits = fc->ps.sps->min_cb_log2_size_y, stride = fc->ps.pps->min_cb_width;
    fill_rectangles(tables, patterns, count, ((cu->y0 >> bits) * stride + (cu->x0 >> bits)) * size, stride * size,
                    (cu->cb_width >> bits) * size, cu->cb_height >> bits);
}

/** The same for a transform block, in tables that have a byte for each 4x4 luma samples. */
INLINE void fill_for_block(const VVCFrameContext *fc, const TransformBlock *block, uint8_t *const tables[],
                           const v128_t patterns[], int count) {
    int width = block->tb_width << fc->ps.sps->hshift[block->c_idx],
        height = block->tb_height << fc->ps.sps->vshift[block->c_idx];
    int stride = fc->ps.pps->min_tu_width, at = (block->y0 >> 2) * stride + (block->x0 >> 2);
    // Beside a subblock transform lies a block of three quarters of the unit, which takes two turns.
    NO_UNROLL
    for (int rest = (width + 3) >> 2, part; rest; rest -= part, at += part)
        fill_rectangles(tables, patterns, count, at, stride, part = rest & -rest, (height + 3) >> 2);
}

INLINE void fast_set_cb_tab(const VVCLocalContext *lc, void *table, uint8_t value) {
    fill_for_unit(lc->fc, lc->cu, (uint8_t *[]){table}, (v128_t[]){splat8(value)}, 1, 1);
}

INLINE void fast_set_tb_tab(void *table, uint8_t value, const VVCFrameContext *fc, const TransformBlock *block) {
    // FFmpeg clears this table for each picture, and few blocks have the flag.
    if (value || table != fc->tab.tu_joint_cbcr_residual_flag)
        fill_for_block(fc, block, (uint8_t *[]){table}, (v128_t[]){splat8(value)}, 1);
}

INLINE void fast_set_tb_size(const VVCFrameContext *fc, const TransformBlock *block) {
    int is_chroma = block->c_idx > 0;
    fill_for_block(fc, block, (uint8_t *[]){fc->tab.tb_width[is_chroma], fc->tab.tb_height[is_chroma]},
                   (v128_t[]){splat8(block->tb_width), splat8(block->tb_height)}, 2);
}

INLINE void fast_set_cb_pos(const VVCFrameContext *fc, const CodingUnit *cu) {
    int tree = cu->ch_type;
    fill_for_unit(fc, cu, (uint8_t *[]){(uint8_t *)fc->tab.cb_pos_x[tree], (uint8_t *)fc->tab.cb_pos_y[tree]},
                  (v128_t[]){splat32(cu->x0), splat32(cu->y0)}, 2, sizeof(int));
    fill_for_unit(fc, cu, (uint8_t *[]){fc->tab.cb_width[tree], fc->tab.cb_height[tree], fc->tab.cqt_depth[tree]},
                  (v128_t[]){splat8(cu->cb_width), splat8(cu->cb_height), splat8(cu->cqt_depth)}, 3, 1);
}

INLINE void fast_set_cu_tabs(const VVCLocalContext *lc, const CodingUnit *cu) {
    const VVCFrameContext *fc = lc->fc;
    if (cu->tree_type != SINGLE_TREE)
        return ffmpeg_set_cu_tabs(lc, cu);
    fill_for_unit(fc, cu,
                  (uint8_t *[]){fc->tab.mmi, fc->tab.msf, fc->tab.skip, fc->tab.pcmf[LUMA], fc->tab.pcmf[CHROMA]},
                  (v128_t[]){splat8(cu->pu.mi.motion_model_idc), splat8(cu->pu.merge_subblock_flag),
                             splat8(cu->skip_flag), splat8(cu->bdpcm_flag[LUMA]), splat8(cu->bdpcm_flag[CHROMA])},
                  5, 1);
    for (const TransformUnit *tu = cu->tus.head; tu; tu = tu->next) {
        int is_joint = tu->joint_cbcr_residual_flag && tu->coded_flag[CB] && tu->coded_flag[CR];
        if (tu->avail[CHROMA])
            fill_for_block(fc, tu->tbs + CB, (uint8_t *[]){(uint8_t *)fc->tab.qp[CB], (uint8_t *)fc->tab.qp[CR]},
                           (v128_t[]){splat8(cu->qp[is_joint ? JCBCR : CB]), splat8(cu->qp[is_joint ? JCBCR : CR])}, 2);
    }
}
