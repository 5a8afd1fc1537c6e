declare module '@echogarden/sonic-wasm/sonic.wasm' {
  const binary: Uint8Array<ArrayBuffer>;
  export default binary;
}
