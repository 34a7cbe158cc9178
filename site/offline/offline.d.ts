/** The files of this release, but for the page itself. scripts/pack.mjs writes it. */
declare const RELEASE: { id: string; files: string[] };
