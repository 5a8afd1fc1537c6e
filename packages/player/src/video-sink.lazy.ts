// WebGL and the shaders, which a page that plays only sound never loads.
export { createVideoSink } from '@anyvideo/renderer';
