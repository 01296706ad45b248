interface Request {
  readonly priority: number;
  readonly count: number;
  readonly grant: () => void;
}

/** The `--jobs` budget. The lowest priority is served first, so that results can be shown early. */
export class Slots {
  readonly #waiting: Request[] = [];
  #free: number;

  constructor(readonly size: number) {
    this.#free = size;
  }

  take(priority: number, count = 1): Promise<void> {
    return new Promise((grant) => {
      const later = this.#waiting.findIndex((request) => request.priority > priority);
      this.#waiting.splice(later < 0 ? this.#waiting.length : later, 0, { priority, count, grant });
      this.#serve();
    });
  }

  give(count = 1): void {
    this.#free += count;
    this.#serve();
  }

  #serve(): void {
    while (this.#waiting[0]?.count <= this.#free) {
      const { count, grant } = this.#waiting.shift()!;
      this.#free -= count;
      grant();
    }
  }
}
