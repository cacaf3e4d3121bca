/** One entry of the browser's storage. Where storage is turned off, it keeps nothing. */
export class Stored<Value> {
  readonly key: string;

  constructor(
    private readonly area: 'localStorage' | 'sessionStorage',
    name: string,
  ) {
    // Two servers can share an origin under different sub-paths.
    this.key = `autostore:${location.pathname}:${name}`;
  }

  read(): Value | null {
    try {
      return JSON.parse(window[this.area].getItem(this.key) ?? 'null') as Value | null;
    } catch {
      return null;
    }
  }

  write(value: Value | null): void {
    try {
      if (value === null) window[this.area].removeItem(this.key);
      else window[this.area].setItem(this.key, JSON.stringify(value));
    } catch {
      // The page works on without it, until it is reloaded.
    }
  }
}
