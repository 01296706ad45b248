/** Takes the first smaller input that still shows the fault, again and again, until none does. */
export async function shrink<Input>(
  input: Input,
  smaller: (input: Input) => Iterable<Input>,
  showsFault: (input: Input) => Promise<boolean>,
): Promise<Input> {
  for (const candidate of smaller(input)) {
    if (await showsFault(candidate)) return await shrink(candidate, smaller, showsFault);
  }
  return input;
}

/** The list with a half left out, then with a quarter, and so on down to single items. */
export function* shortened<T>(items: readonly T[]): Generator<T[]> {
  for (let size = Math.ceil(items.length / 2); size > 0; size = size >> 1) {
    for (let at = 0; at < items.length; at += size) yield items.toSpliced(at, size);
  }
}
