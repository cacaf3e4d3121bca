import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { NameInUse } from '../input/spelling.js';
import { AtLeast } from '../session/roles.js';
import { formatNumber } from '../text/words.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { type ItemView, SORTS } from './item-view.js';
import type { Overview } from './operations.js';
import { RenameCategoryDialog } from './rename-category.js';

interface ItemToolbarProps {
  view: ItemView;
  overview: Overview;
  isSelecting: boolean;
  onView: (part: Partial<ItemView>) => void;
  onSelecting: (isSelecting: boolean) => void;
}

export function ItemToolbar(props: ItemToolbarProps): VNode {
  const { view, overview, isSelecting, onView, onSelecting } = props;
  const { categories, locations } = overview;
  const [isUnfolded, setUnfolded] = useState(false);
  const [isRenaming, setRenaming] = useState(false);
  const filterCount = [view.category, view.location].filter(Boolean).length;

  return (
    <>
      <div class={`toolbar item-toolbar ${isUnfolded ? 'unfolded' : ''}`} role="search">
        <label class="search">
          <Icon name="search" />
          <input
            type="search"
            aria-label="Search"
            placeholder="Search"
            value={view.words}
            onInput={({ currentTarget }) => onView({ words: currentTarget.value })}
          />
        </label>
        <span class="filters-button">
          <Button
            icon="filter"
            label={filterCount > 0 ? `Filter and sort, ${filterCount} set` : 'Filter and sort'}
            expanded={isUnfolded}
            onClick={() => setUnfolded(!isUnfolded)}
          >
            {filterCount > 0 && filterCount}
          </Button>
        </span>
        <AtLeast role="EDITOR">
          <Button onClick={() => onSelecting(!isSelecting)}>
            {isSelecting ? 'Done' : 'Select'}
          </Button>
        </AtLeast>

        <div class="filters">
          <NameFilter
            label="Filter by category"
            all="Any category"
            names={categories}
            value={view.category}
            onValue={(category) => onView({ category })}
          />
          <NameFilter
            label="Filter by location"
            all="Any location"
            names={locations}
            value={view.location}
            onValue={(location) => onView({ location })}
          />
          <select
            aria-label="Sort"
            value={view.sort}
            onChange={({ currentTarget }) =>
              onView({ sort: currentTarget.value as ItemView['sort'] })
            }
          >
            {Object.entries(SORTS).map(([sort, label]) => (
              <option key={sort} value={sort}>
                {label}
              </option>
            ))}
          </select>
          {categories.length > 0 && (
            <AtLeast role="EDITOR">
              <Button kind="quiet" onClick={() => setRenaming(true)}>
                Rename category
              </Button>
            </AtLeast>
          )}
        </div>
      </div>

      {isRenaming && (
        <RenameCategoryDialog
          categories={categories}
          first={view.category}
          onRenamed={(from, to) => from === view.category && onView({ category: to })}
          onClose={() => setRenaming(false)}
        />
      )}
    </>
  );
}

interface NameFilterProps {
  label: string;
  all: string;
  names: NameInUse[];
  value: string;
  onValue: (name: string) => void;
}

function NameFilter({ label, all, names, value, onValue }: NameFilterProps): VNode | null {
  if (names.length === 0) return null;

  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onValue(currentTarget.value)}
    >
      <option value="">{all}</option>
      {names.map(({ name, count }) => (
        <option key={name} value={name}>
          {name} ({formatNumber(count)})
        </option>
      ))}
    </select>
  );
}
