// Which MIME types and RFC 6381 codec strings name something that our own decoders play.

const CONTAINERS =
  /^((video|audio)\/(x-)?(mp4|m4[av]|quicktime|3gpp2?|webm|matroska|mp2t|mp2p|mpeg|flv|ogg|ms-asf|ms-wm[av])|video\/(x-)?(msvideo|avi|vnd\.avi|dv|ivf|h26[456]|vnd\.dlna\.mpeg-tts)|audio\/(x-)?(mp3|aacp?|wave?|vnd\.wave|pn-wav|aiff|caf|flac|opus|e?ac3|amr(-wb)?|basic|vnd\.dts(\.hd)?)|application\/(mp4|ogg|mxf|vnd\.rn-realmedia))$/;

const RARE_CONTAINERS =
  /^(audio\/(x-)?(ape|wavpack|tta|tak|musepack|shorten|dsf|dff|voc|qcelp|gsm|(pn|vnd\.rn)-realaudio)|video\/(x-)?(fl[ic]|flic|nsv|nut|wtv|mj2|m(otion-)?jpeg|yuv4mpeg|vnd\.(rn-realvideo|radgamettools\.(bink|smacker)))|image\/(gif|apng)|application\/gxf|multipart\/x-mixed-replace)$/;

const VIDEO =
  /^((avc[13]|dva[v1])(\.[\da-f]{6}|\.\d+\.\d+)?|(hvc1|hev1|dvh[1e]|vv[ci]1)(\.[\w.+-]+)?|vp[89](\.0)?|(vp0[89]|av01)(\.[\w.]+)?|mp4v(\.[\w.]+)?|theora|s263|vc-1|ap(c[hnso]|4[hx])|mjpg|mjp2|ffv1|cfhd|cvid|svq[13]|rv[1-4]0|hap[15amy]|apv1|dirac)$/;

const AUDIO =
  /^(mp4a(\.40(\.0?[25]|\.29|\.3[46]|\.39)?|\.(6[6-9b]|a[569]))?|mp3|[ae]c-3|dts[chlex]|mlpa|opus|vorbis|flac|alac|samr|sawb|ipcm|fpcm|[au]law|[12367]|17|49|speex|wavpack|tta1?|ape|gsm|sqcp|sevc|cook|qdm2)$/;

export function codecKind(codecString: string): 'video' | 'audio' | undefined {
  const codec = codecString.trim().toLowerCase();
  if (VIDEO.test(codec)) return 'video';
  return AUDIO.test(codec) ? 'audio' : undefined;
}

export const canDecode = (codecString: string): boolean => codecKind(codecString) !== undefined;

/** The answer of `HTMLMediaElement.canPlayType`. */
export function canPlayType(type: string): CanPlayTypeResult {
  const [, essence = '', parameters = ''] = /^\s*([^;\s]*)\s*(;.*)?$/s.exec(type.toLowerCase()) ?? [];
  if (!CONTAINERS.test(essence) && !RARE_CONTAINERS.test(essence)) return '';
  const [, quoted, bare] = /;\s*codecs\s*=\s*(?:"([^"]*)"|([^;]*))/.exec(parameters) ?? [];
  const codecs = (quoted ?? bare)?.trim();
  if (!codecs) return /^audio\/(mpeg|mp3|flac|aac)$/.test(essence) ? 'probably' : 'maybe';
  const kinds = codecs.split(',').map(codecKind);
  return kinds.every((kind) => kind === 'audio' || (kind && !essence.startsWith('audio/'))) ? 'probably' : '';
}
