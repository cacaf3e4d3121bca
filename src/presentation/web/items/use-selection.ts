import { useLayoutEffect, useState } from 'preact/hooks';

const NONE: ReadonlySet<string> = new Set();

export interface Selection {
  ids: ReadonlySet<string>;
  /** The rows on screen are still those of an earlier filter, and cannot be selected. */
  isBehind: boolean;
  toggle: (id: string) => void;
  replace: (ids: string[]) => void;
}

/**
 * The items that are ticked, on any page. Another filter drops them, so that none is out of sight.
 * @param listedFilter The filter that the rows on screen were read with.
 */
export function useSelection(filter: string, listedFilter: string | undefined): Selection {
  const [ticked, setTicked] = useState({ filter, ids: NONE });
  const ids = ticked.filter === filter ? ticked.ids : NONE;
  const isBehind = listedFilter !== filter;

  useLayoutEffect(() => setTicked({ filter, ids: NONE }), [filter]);

  const toggle = (id: string): void => {
    if (isBehind) return;

    const next = new Set(ids);
    if (!next.delete(id)) next.add(id);
    setTicked({ filter, ids: next });
  };

  return { ids, isBehind, toggle, replace: (all) => setTicked({ filter, ids: new Set(all) }) };
}
