// What a picture's samples mean: shared by the renderer's shaders and by `DecodedFrame.toImageData()`. Not published.
export type { DolbyVision } from '../types';
export { chromaCosited, frameToRgb, planesToRgb } from './color';
export { dolbyVisionMatrices, domainOf } from './dolby-vision';
export { hasAlphaPlane, isPlanar, orientation, type Plane, planesOf, type Size, unrotated } from './planes';
export { samplingOf } from './read-video-frame';
export { paintRgba } from './rgba';
export { CURVE_LENGTH, DISPLAY_GAMMA, toneMapOf } from './tone-map';
