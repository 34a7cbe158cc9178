/** The files of this release. scripts/pack.mjs writes it. */
declare const RELEASE: {
  id: string;
  hosted: boolean;
  app: { wasm: string };
  workers: Record<string, { bindings: string; wasm: string }>;
};

/** A program's bindings, from wasm-bindgen. */
interface Bindings {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
}

declare const wasm_bindgen: Bindings;

interface Window {
  /** What src/web/host.rs calls. */
  premarshal: {
    hosted: boolean;
    removeSplash(): void;
    shelve(key: string, value: unknown): Promise<unknown>;
    shelved(key: string): Promise<unknown>;
    unshelve(key: string): Promise<unknown>;
    startWorker(name: string): Promise<Worker>;
    keepOffline(): Promise<boolean>;
  };
}
