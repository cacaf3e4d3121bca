import { useEffect, useRef } from 'preact/hooks';
import { useStore } from '../session/account.js';
import { ROLES } from '../session/roles.js';
import { announce } from '../ui/toast.js';

/** Says why buttons have come or gone, when the owner has changed the user's role. */
export function useRoleNews(): void {
  const { role } = useStore();
  const known = useRef(role);

  useEffect(() => {
    if (role !== known.current) announce(`Your role here is now ${ROLES[role].label}.`, 'info');
    known.current = role;
  }, [role]);
}
