declare module 'zxing-wasm/reader/zxing_reader.wasm' {
  /** The bundled file, relative to the importing script. */
  const path: string;
  export default path;
}
