/** The files of this release. scripts/pack.mjs writes it. */
declare const RELEASE: {
  id: string;
  hosted: boolean;
  app: { wasm: string; rest: string };
  workers: Record<string, { bindings: string; wasm: string; rest?: string }>;
};

/** A program's bindings, from wasm-bindgen and scripts/split.mjs. */
interface Bindings {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  /** Joins the program's second part to its first. */
  complete(rest: WebAssembly.Module): Promise<void>;
  completeSync(rest: WebAssembly.Module): void;
}

declare const wasm_bindgen: Bindings;

interface Window {
  /** What src/web/host.rs calls. */
  premarshal: {
    hosted: boolean;
    cannotStart(cause: string): void;
    removeSplash(): void;
    startWorker(name: string): Promise<Worker>;
    completeWorker(name: string, worker: Worker): Promise<void>;
    completePage(): Promise<void>;
    keepOffline(): Promise<boolean>;
  };
}
