import { BATS_VERSION, VERSION } from "./src/version.ts";

console.log(`freetail ${VERSION} (Bats ${BATS_VERSION})`);
