import type { VNode } from 'preact';
import { useIsAtLeast } from '../session/roles.js';
import { Notice } from '../ui/notice.js';
import { type FieldsProps, hasNewOrigin } from './destination-draft.js';

export function NewOriginNotice({ texts, ...subject }: FieldsProps): VNode | null {
  const isOwner = useIsAtLeast('OWNER');

  if (!isOwner && subject.original) {
    return (
      <Notice tone="info">
        If you change where or what this sends, <strong>the owner’s secrets are dropped</strong>.
        You must then enter them again.
      </Notice>
    );
  }
  if (!hasNewOrigin(subject, texts)) return null;

  return (
    <Notice tone="warning">
      This address is on another server, so <strong>the stored secrets are dropped</strong>. Enter
      any that it needs again.
    </Notice>
  );
}
