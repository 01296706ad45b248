/** Whether `path` is `folder` or is inside it. Links are not followed. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder === "/" ? folder : `${folder}/`);
}

/** The path of `path` from `folder`: "." for the folder itself, and undefined if it is outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  if (!isWithin(folder, path)) return undefined;
  return path.slice(folder === "/" ? 1 : folder.length + 1) || ".";
}
