import type { Size } from '@anyvideo/wasm-decoder/pixels';
import { createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js';
import { type Feature, fragmentShader, VERTEX_SHADER } from './shader';

/** Milliseconds. A page that changes source makes its next sink at once, and should not compile again. */
const LINGER = 1000;
const RETRY_INTERVAL = 5000;
const POLL_INTERVAL = 4;

interface Program {
  handle: WebGLProgram;
  info?: ProgramInfo;
  warming?: Promise<void>;
}

/** Weak, so that sinks which are dropped without being closed take the context with them. */
let shared: WeakRef<Gpu> | undefined;
let nextAttempt = 0;

/** The page's one WebGL2 context, or a new one if that is lost; undefined while none can be had. */
export function acquireGpu(): Gpu | undefined {
  let gpu = shared?.deref();
  if (!gpu || gpu.gl.isContextLost()) {
    if (performance.now() < nextAttempt) return undefined;
    const gl = document.createElement('canvas').getContext('webgl2', { antialias: false, depth: false });
    if (!gl) {
      nextAttempt = performance.now() + RETRY_INTERVAL;
      return undefined;
    }
    gpu = new Gpu(gl);
    shared = new WeakRef(gpu);
  }
  gpu.retain();
  return gpu;
}

/** A WebGL2 context and its programs. All sinks share it, since browsers allow a page only about 16. */
export class Gpu {
  readonly gl: WebGL2RenderingContext;
  readonly maxSide: number;
  readonly isSoftware: boolean;
  /** The format of 16-bit textures that can be filtered, where there is one. */
  readonly norm16: { R16_EXT: number } | null;
  readonly #programs = new Map<string, Program>();
  #users = 0;
  #lingering: ReturnType<typeof setTimeout> | undefined;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.maxSide = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    const info = gl.getExtension('WEBGL_debug_renderer_info');
    this.isSoftware = /swiftshader|llvmpipe|basic render/i.test(
      gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
    );
    this.norm16 = gl.getExtension('EXT_texture_norm16');
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    // Otherwise the browser converts a VideoFrame's gamma and gamut, and it no longer matches raw planes.
    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
  }

  retain(): void {
    this.#users++;
    clearTimeout(this.#lingering);
  }

  release(): void {
    if (--this.#users) return;
    this.#lingering = setTimeout(() => this.gl.getExtension('WEBGL_lose_context')?.loseContext(), LINGER);
  }

  /** Compiles without blocking. Undefined if that is done already. */
  precompile(features: Feature[]): Promise<void> | undefined {
    return this.#link(features).warming;
  }

  program(features: Feature[]): ProgramInfo {
    return this.#inspect(this.#link(features));
  }

  /** Aims drawing at the top left corner of the context's canvas. False if the GPU cannot hold that size. */
  target({ width, height }: Size): boolean {
    const { gl } = this;
    const { canvas } = gl;
    // Sinks of different sizes take turns, so it is reallocated only when too small or much too large.
    if (canvas.width < width || canvas.height < height || canvas.width * canvas.height > 2 * width * height)
      Object.assign(canvas, { width, height });
    gl.viewport(0, canvas.height - height, width, height);
    return gl.drawingBufferWidth === canvas.width && gl.drawingBufferHeight === canvas.height;
  }

  /** Copies what was drawn at the target, bottom row first, without making the page wait for the GPU. */
  async readInto({ data, width, height }: ImageData): Promise<void> {
    const { gl } = this;
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, data.length, gl.STREAM_READ);
    gl.readPixels(0, gl.canvas.height - height, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
    await this.#idle();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, data);
    gl.deleteBuffer(buffer);
  }

  /** twgl's own way asks for the result at once where KHR_parallel_shader_compile is missing, and that blocks. */
  #link(features: Feature[]): Program {
    const { gl } = this;
    const known = this.#programs.get(features.join());
    if (known) return known;
    const program: Program = { handle: gl.createProgram() };
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const shader = gl.createShader(type);
      if (!shader) continue;
      gl.shaderSource(shader, type === gl.VERTEX_SHADER ? VERTEX_SHADER : fragmentShader(features));
      gl.compileShader(shader);
      gl.attachShader(program.handle, shader);
    }
    gl.linkProgram(program.handle);
    // A failure is left for the first real draw to report.
    const settle = () => {
      program.warming = undefined;
    };
    program.warming = this.#warm(program).then(settle, settle);
    this.#programs.set(features.join(), program);
    return program;
  }

  #inspect(program: Program): ProgramInfo {
    const { gl } = this;
    if (!program.info && !gl.getProgramParameter(program.handle, gl.LINK_STATUS)) {
      const logs = gl.getAttachedShaders(program.handle)?.map((shader) => gl.getShaderInfoLog(shader));
      throw new Error(`The video shader did not compile: ${logs?.join('')}${gl.getProgramInfoLog(program.handle)}`);
    }
    program.info ??= createProgramInfoFromProgram(gl, program.handle);
    return program.info;
  }

  async #warm(program: Program): Promise<void> {
    const { gl } = this;
    const parallel = gl.getExtension('KHR_parallel_shader_compile');
    await this.#idle();
    if (parallel)
      await pollWhile(() => gl.getProgramParameter(program.handle, parallel.COMPLETION_STATUS_KHR) === false);
    // Drivers put off much of the work until the first draw.
    gl.useProgram(this.#inspect(program).program);
    gl.viewport(0, 0, 1, 1);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    await this.#idle();
  }

  async #idle(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!fence) return;
    gl.flush();
    await pollWhile(() => gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
    gl.deleteSync(fence);
  }
}

async function pollWhile(busy: () => boolean): Promise<void> {
  while (busy()) await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
}
