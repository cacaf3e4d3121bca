import { addsNothing } from './read-pack.js';
import type { RecentPacks } from './recent-packs.js';
import { nameOf, type Step } from './step.js';

/** What became of a pack that waited for its tap. Null if the next step takes no pack's place. */
export function passedOver(before: Step | null, next: Step, recent: RecentPacks): string | null {
  if (before === null || before.kind === 'done' || addsNothing(before.pack, next.pack)) return null;

  const { lot } = before.pack;
  const name = lot === null ? nameOf(before) : `${nameOf(before)} (lot ${lot})`;

  if (recent.doubtAbout(before.pack)) return `${name} may have been saved. No answer came.`;
  if (before.kind !== 'receipt' && before.draft.original) {
    return `${name} stays in the store, without the date from its pack.`;
  }
  if (before.kind !== 'editing' && before.isRepeat) return `${name} was not saved again.`;
  return `${name} was passed over, and is not saved.`;
}
