interface SlotRequest {
  readonly priority: number;
  readonly count: number;
  readonly grant: () => void;
}

/** The `--jobs` budget. The lowest priority is served first, so that results can be shown early. */
export class Slots {
  readonly #waiting: SlotRequest[] = [];
  #free: number;

  constructor(readonly size: number) {
    this.#free = size;
  }

  acquire(priority: number, count = 1): Promise<void> {
    return new Promise((grant) => {
      const later = this.#waiting.findIndex((request) => request.priority > priority);
      this.#waiting.splice(later < 0 ? this.#waiting.length : later, 0, { priority, count, grant });
      this.#serve();
    });
  }

  release(count = 1): void {
    this.#free += count;
    this.#serve();
  }

  /** Does the work in one slot. */
  async withSlot<T>(priority: number, work: () => Promise<T>): Promise<T> {
    await this.acquire(priority);
    try {
      return await work();
    } finally {
      this.release();
    }
  }

  #serve(): void {
    for (let [next] = this.#waiting; next && next.count <= this.#free; [next] = this.#waiting) {
      this.#waiting.shift();
      this.#free -= next.count;
      next.grant();
    }
  }
}
