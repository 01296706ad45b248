/** The files, if any, that standard output and error are redirected to. */
export function outputFiles(): Deno.FileInfo[] {
  return [1, 2].flatMap((descriptor) => {
    const path = `/dev/fd/${descriptor}`;
    try {
      if (!Deno.statSync(path).isFile) return [];
      // On macOS, `stat` of that path gives the device of /dev/fd. The open file has the true one.
      using file = Deno.openSync(path, { append: true });
      return [file.statSync()];
    } catch {
      return [];
    }
  });
}
