import type { VNode } from 'preact';
import { useAccount } from '../session/account.js';
import { useIsAtLeast } from '../session/roles.js';
import { MembershipSettings } from '../sharing/membership-settings.js';
import { SharingSettings } from '../sharing/sharing-settings.js';
import { PageHeading } from '../ui/layout.js';
import { ApiTokenSettings } from './api-tokens.js';
import { CalendarSettings } from './calendar.js';
import { PasswordSettings } from './password.js';
import { ReminderSettings } from './reminders.js';
import { SigningSecretSettings } from './signing-secret.js';
import { TimeZoneSettings } from './time-zone.js';

export function SettingsPage(): VNode {
  const { username, hasPassword } = useAccount();
  const isOwner = useIsAtLeast('OWNER');

  return (
    <>
      <PageHeading title="Settings" lead={`You are logged in as ${username}.`} />
      {isOwner ? (
        <>
          <TimeZoneSettings />
          <ReminderSettings />
          <SharingSettings />
          <CalendarSettings />
        </>
      ) : (
        <MembershipSettings />
      )}
      <ApiTokenSettings />
      {isOwner && <SigningSecretSettings />}
      {hasPassword && <PasswordSettings />}
    </>
  );
}
