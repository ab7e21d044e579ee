import { Unsupported } from './outcome.js';
import { Reader } from './reader.js';
import type { Store } from './store.js';

/** One request, as the interactions see it. */
export class Exchange {
  constructor(
    readonly store: Store,
    /** The server's address, with a closing slash. */
    readonly base: string,
    readonly query: URLSearchParams,
    readonly isStrict: boolean,
    readonly reader: Reader = new Reader(store),
  ) {}

  /** The same request with other parameters. */
  asking(query: URLSearchParams): Exchange {
    return new Exchange(this.store, this.base, query, this.isStrict, this.reader);
  }

  /** The same request, answered from another store. */
  over(store: Store): Exchange {
    return new Exchange(store, this.base, this.query, this.isStrict);
  }

  /** Acts on each parameter that has a value. An unsupported one is left out with a warning, unless the client is strict. */
  async eachParameter(
    act: (name: string, value: string) => Promise<void> | void,
  ): Promise<{ used: URLSearchParams; warnings: string[] }> {
    const used = new URLSearchParams();
    const warnings: string[] = [];
    for (const [name, value] of this.query) {
      if (!value) continue;
      try {
        await act(name, value);
        used.append(name, value);
      } catch (error) {
        if (!(error instanceof Unsupported) || this.isStrict) throw error;
        warnings.push(`${error.message} It was ignored.`);
      }
    }
    return { used, warnings };
  }
}
