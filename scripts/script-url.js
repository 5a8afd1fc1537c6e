export const anyVideoScriptUrl = globalThis.document?.currentScript?.src || globalThis.location?.href;
