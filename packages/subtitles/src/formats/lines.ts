/**
 * Trimmed, which also takes the byte-order mark from the middle of joined files. CR CR LF is what a second conversion
 * to Windows line ends leaves, and Ctrl-Z is how DOS ended a file.
 */
export const splitLines = (text: string): string[] =>
  text
    .replaceAll('\0', '')
    .replaceAll('\x1a', '')
    .split(/\r\r\n|\r\n|[\n\r\u0085\u2028]/)
    .map((line) => line.trim());
