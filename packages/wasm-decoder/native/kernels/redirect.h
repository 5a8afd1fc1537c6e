// Replaces a static function in a file of FFmpeg's that one of ours includes. After
//
//     #define scale(lc, ...) REDIRECTED(scale, lc)(lc, __VA_ARGS__)
//
// the included file defines `ffmpeg_scale`, and its calls go to our `fast_scale`. The macro tells the two apart by an
// argument, which in the definition starts with one of the words of a type below, and in a call with any other name.
#pragma once

#define REDIRECTED(name, argument) JOINED(SECOND_OF(STARTS_TYPE_##argument, fast_, ), name)

#define STARTS_TYPE_const , ffmpeg_,
#define STARTS_TYPE_int , ffmpeg_,
#define STARTS_TYPE_uint8_t , ffmpeg_,
#define STARTS_TYPE_VP9TileData , ffmpeg_,
#define STARTS_TYPE_VVCCabacState , ffmpeg_,
#define STARTS_TYPE_VVCFrameContext , ffmpeg_,
#define STARTS_TYPE_VVCLocalContext , ffmpeg_,

// Each of these takes two steps, so that its arguments are expanded before they are counted or pasted.
#define SECOND_OF(...) SECOND_OF_EXPANDED(__VA_ARGS__)
#define SECOND_OF_EXPANDED(first, second, ...) second
#define JOINED(prefix, name) JOINED_EXPANDED(prefix, name)
#define JOINED_EXPANDED(prefix, name) prefix##name
