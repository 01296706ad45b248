import manifest from "../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** The release of bats-core whose behaviour freetail reproduces. */
export const BATS_VERSION = "1.14.0";

/** The date on the manual page. */
export const RELEASE_DATE = "2026-12-18";
