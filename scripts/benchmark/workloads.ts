// The test files that the benchmark runs. Each function returns a path below the scratch folder.

import { dirname, join } from "@std/path";

export const LOOP = "local i sum=0; for ((i = 0; i < 50000; i++)); do sum=$((sum + i)); done";

const LOAD_LIBRARIES = `setup() {
  bats_load_library bats-support
  bats_load_library bats-assert
}
`;

function times(count: number, make: (number: number) => string): string {
  return Array.from({ length: count }, (_, at) => make(at + 1)).join("\n");
}

function smallTest(number: number): string {
  return `@test "test ${number}" {
  run /bin/echo "line ${number}"
  [ "$status" -eq 0 ]
  [ "$output" = "line ${number}" ]
}
`;
}

function assertingTest(number: number): string {
  return `@test "test ${number}" {
  run /bin/echo "line ${number}"
  assert_success
  assert_output "line ${number}"
}
`;
}

export class Workloads {
  constructor(readonly folder: string) {}

  file(name: string, text: string): string {
    const path = join(this.folder, name);
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text);
    return path;
  }

  smallTests(count: number): string {
    return this.file(`small_${count}.bats`, times(count, smallTest));
  }

  oneTest(name: string, body: string): string {
    return this.file(`${name}.bats`, `@test "${name}" {\n  ${body}\n}\n`);
  }

  smallFiles(files: number, tests: number): string {
    return this.#copies(`small_${files}x${tests}`, files, times(tests, smallTest));
  }

  libraryFiles(files: number, tests: number): string {
    return this.#copies("libraries", files, `${LOAD_LIBRARIES}\n${times(tests, assertingTest)}`);
  }

  #copies(name: string, count: number, text: string): string {
    for (let number = 1; number <= count; number++) this.file(`${name}/${number}.bats`, text);
    return join(this.folder, name);
  }
}
