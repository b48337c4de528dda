import type { ReactNode } from 'react';
import { storedKey } from '../api/stored-key.js';
import { Menu } from '../ui/menu.js';
import { useSession } from './session.js';

export function AccountMenu(): ReactNode {
  const { key, mayAdminister } = useSession();
  const who = key.name === key.role ? key.name : `${key.name} · ${key.role}`;
  return (
    <Menu
      className="opens account"
      title={`Menu of ${who}`}
      label={<span>{who}</span>}
      entries={[
        ['All fleets', '/'],
        mayAdminister && ['Keys', '/keys'],
        ['Sign out', () => storedKey.forget()],
      ]}
    />
  );
}
