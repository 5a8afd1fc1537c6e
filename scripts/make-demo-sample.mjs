// Writes demo/sample.mkv with the ffmpeg on the PATH: a sunset in HEVC and AC-3, with subtitles and chapters.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const [WIDTH, HEIGHT, RATE, SECONDS] = [960, 540, 24, 18];
const output = path.join(import.meta.dirname, '../demo/sample.mkv');

const SUBTITLES = {
  eng: [
    'This is HEVC video with AC-3 sound, in Matroska.',
    'It is decoded here, in the page.',
    'Now drop in a file of your own.',
  ],
  fra: [
    'Voici une vidéo HEVC avec un son AC-3, en Matroska.',
    'Elle est décodée ici, dans la page.',
    'À vous : déposez un fichier.',
  ],
};
const CHAPTERS = ['Golden hour', 'Sunset', 'Dusk'];
const SCENE = SECONDS / CHAPTERS.length;

const channels = (colour) => [16, 8, 0].map((shift) => (colour >> shift) & 255);

/** Red, green and blue expressions that run through `colours` as `position` goes from 0 to 1. */
function gradient(colours, position) {
  return ['r', 'g', 'b'].map((name, index) => {
    const levels = colours.map((colour) => channels(colour)[index]);
    const legs = levels.slice(1).map((level, leg) => {
      return `(${level - levels[leg]})*clip((${position})*${levels.length - 1}-${leg},0,1)`;
    });
    return `${name}='${levels[0]}+${legs.join('+')}'`;
  });
}

/** geq is slow, so each layer is drawn once and then only moved. */
const still = (width, height, paint, alpha = 255) =>
  `color=s=${width}x${height}:r=${RATE},trim=end_frame=1,format=gbrap,geq=${paint.join(':')}:a='${alpha}',` +
  'scale=out_color_matrix=bt709,format=yuva444p,loop=-1:1';

function ridge({ top, height, period, speed, colours }, seed) {
  const peaks = [1, 2.3, 5.1, 11.7].map(
    (octave, index) => `${height / octave ** 1.05}*abs(sin(X*${octave / period}+${seed * 1.7 + index * 2.1}))`,
  );
  const width = WIDTH + speed * RATE * SECONDS;
  const paint = gradient(colours, `(Y-${height / 2})/${2.2 * height}`);
  const layer = still(width, HEIGHT - top, paint, `255*clip((Y-(${peaks.join('+')}))/1.5,0,1)`);
  return { layer, at: `x=-n*${speed}:y=${top}` };
}

const SKY = [0x0b1033, 0x1d1c56, 0x4a2a7c, 0xa03f86, 0xee6a6b, 0xffa566, 0xffd98c];
const radius = 'hypot(X-W/2,Y-H/2)';
const layers = [
  {
    layer: still(
      640,
      640,
      gradient([0xfffbe6, 0xffe9a8, 0xffb36b], `${radius}/130`),
      `255*max(clip((62-${radius})/1.5,0,1),0.75*pow(clip(1-${radius}/320,0,1),2.6))`,
    ),
    at: 'x=330:y=-150+n/2',
  },
  ...[
    { top: 215, height: 92, period: 150, speed: 1, colours: [0xb4548a, 0xf08f7c] },
    { top: 290, height: 78, period: 190, speed: 2, colours: [0x6f3479, 0xb95b83] },
    { top: 360, height: 66, period: 230, speed: 3, colours: [0x38205a, 0x6b3572] },
    { top: 425, height: 56, period: 300, speed: 5, colours: [0x120e2b, 0x1d143c] },
  ].map(ridge),
];
const skyTravel = RATE * SECONDS;
const picture = [
  `${still(WIDTH, HEIGHT + skyTravel, gradient(SKY, 'Y/(H-170)'))},crop=${WIDTH}:${HEIGHT}:0:${skyTravel}-n[scene0]`,
  ...layers.map(
    ({ layer, at }, index) =>
      `${layer}[layer${index}];[scene${index}][layer${index}]overlay=${at}:format=yuv444[scene${index + 1}]`,
  ),
  `[scene${layers.length}]format=yuv420p[picture]`,
];

// One arpeggio a chapter, three notes a second, in semitones from A3.
const notes = [
  [3, 10, 15, 19, 22, 19],
  [0, 7, 12, 15, 19, 15],
  [-4, 3, 8, 12, 19, 15],
];
const pick = (index, values) => values.map((value, at) => `eq(${index},${at})*(${value})`).join('+');
const pitch = pick(
  `floor(t/${SCENE})`,
  notes.map((chord) => pick('mod(floor(3*t),6)', chord)),
);
const pluck =
  'st(1,mod(t,1/3));0.22*min(1,200*ld(1))*(1-3*ld(1))*exp(-5*ld(1))*(sin(ld(0)*ld(1))+0.25*sin(2*ld(0)*ld(1)))';
const sound = `aevalsrc='st(0,2*PI*220*pow(2,(${pitch})/12));${pluck}':s=48000:d=${SECONDS},aecho=0.9:0.9:250|500:0.4|0.25,afade=t=out:st=${SECONDS - 2}:d=2,asetnsamples=1536[sound]`;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-sample-'));
const input = (name, text) => {
  fs.writeFileSync(path.join(folder, name), text);
  return ['-i', path.join(folder, name)];
};
const stamp = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 23).replace('.', ',');
const srt = (lines) =>
  lines
    .map((line, at) => `${at + 1}\n${stamp(at * SCENE + 0.5)} --> ${stamp((at + 1) * SCENE - 0.5)}\n${line}\n`)
    .join('\n');
const chapters = CHAPTERS.map(
  (title, at) => `[CHAPTER]\nTIMEBASE=1/1\nSTART=${at * SCENE}\nEND=${(at + 1) * SCENE}\ntitle=${title}\n`,
);
const options = `-map [picture] -map [sound] -map 1 -map 2 -map_metadata 0 -map_chapters 0 -t ${SECONDS}
  -c:v libx265 -preset fast -crf 19 -x265-params keyint=${2 * RATE}:open-gop=0:aq-mode=3:log-level=error:info=0
  -colorspace bt709 -color_primaries bt709 -color_trc bt709 -c:a ac3 -ac 2 -b:a 96k -c:s srt
  -metadata:s:s:0 language=eng -metadata:s:s:1 language=fra -disposition:s:0 default -fflags +bitexact -v error -y`;
try {
  execFileSync('ffmpeg', [
    ...input('tags.txt', `;FFMETADATA1\ntitle=Sunset\nartist=anyvideo\n${chapters.join('')}`),
    ...Object.entries(SUBTITLES).flatMap(([language, lines]) => input(`${language}.srt`, srt(lines))),
    ...['-filter_complex', [...picture, sound].join(';'), ...options.split(/\s+/), output],
  ]);
} finally {
  fs.rmSync(folder, { recursive: true });
}
console.log(`${path.relative('.', output)}: ${fs.statSync(output).size} bytes`);
