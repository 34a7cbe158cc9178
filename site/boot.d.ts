/** A worker's bindings as a script's address, and its compiled wasm. */
interface Program {
  script: string;
  module: WebAssembly.Module;
}

/** The files of this release. scripts/pack.mjs writes it. */
declare const RELEASE: {
  id: string;
  hosted: boolean;
  app: string;
  workers: Record<string, { bindings: string; wasm: string }>;
};

/** The app's bindings, from wasm-bindgen. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface Window {
  /** What src/web/host.rs calls. */
  premarshal: {
    hosted: boolean;
    startWorker(name: string): Promise<Worker>;
    keepOffline(): Promise<boolean>;
  };
}
