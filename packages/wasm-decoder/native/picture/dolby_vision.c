// Restates FFmpeg's Dolby Vision metadata as plain numbers.
#include "dolby_vision.h"

#include <math.h>

#include "libavutil/dovi_meta.h"

enum { ORDERS = 3, TERMS = 7 };

// A polynomial is a multivariate regression (MMR) that uses only its own component's term, so one form holds both.
typedef struct {
    float from, to, constant, gains[ORDERS][TERMS];
} Piece;

// Read by src/decode/wasm-picture.ts, in this order.
typedef struct {
    float offset[3], to_nonlinear[9], to_lms[9];
    struct {
        float count;
        Piece pieces[AV_DOVI_MAX_PIECES];
    } curves[3];
} DolbyVision;

static Piece piece_of(const AVDOVIRpuDataHeader *header, const AVDOVIReshapingCurve *curve, int component, int index) {
    double unit = ldexp(1, -header->coef_log2_denom);
    Piece piece = {
        .from = ldexp(curve->pivots[index], -header->bl_bit_depth),
        .to = ldexp(curve->pivots[index + 1], -header->bl_bit_depth),
    };
    if (curve->mapping_idc[index] == AV_DOVI_MAPPING_POLYNOMIAL) {
        piece.constant = curve->poly_coef[index][0] * unit;
        for (int order = 0; order < curve->poly_order[index]; order++)
            piece.gains[order][component] = curve->poly_coef[index][order + 1] * unit;
    } else {
        piece.constant = curve->mmr_constant[index] * unit;
        for (int order = 0; order < curve->mmr_order[index]; order++)
            for (int term = 0; term < TERMS; term++)
                piece.gains[order][term] = curve->mmr_coef[index][order][term] * unit;
    }
    return piece;
}

const float *dolby_vision_of(const AVFrame *frame) {
    static DolbyVision result;
    const AVFrameSideData *side_data = av_frame_get_side_data(frame, AV_FRAME_DATA_DOVI_METADATA);
    if (!side_data)
        return NULL;
    const AVDOVIMetadata *metadata = (const AVDOVIMetadata *)side_data->data;
    const AVDOVIRpuDataHeader *header = av_dovi_get_header(metadata);
    // The other profiles have a base layer that is right as it is.
    if (header->vdr_rpu_profile != 0 || !header->bl_video_full_range_flag)
        return NULL;

    const AVDOVIColorMetadata *color = av_dovi_get_color(metadata);
    for (int i = 0; i < 9; i++) {
        result.to_nonlinear[i] = av_q2d(color->ycc_to_rgb_matrix[i]);
        result.to_lms[i] = av_q2d(color->rgb_to_lms_matrix[i]);
    }
    for (int component = 0; component < 3; component++) {
        const AVDOVIReshapingCurve *curve = &av_dovi_get_mapping(metadata)->curves[component];
        // A damaged RPU can leave a curve half read.
        if (curve->num_pivots < 2)
            return NULL;
        result.offset[component] = av_q2d(color->ycc_to_rgb_offset[component]);
        result.curves[component].count = curve->num_pivots - 1;
        for (int index = 0; index < curve->num_pivots - 1; index++)
            result.curves[component].pieces[index] = piece_of(header, curve, component, index);
    }
    return (const float *)&result;
}
