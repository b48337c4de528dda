import type { ReactNode } from 'react';
import { Button, Menu as List, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { navigate } from '../shell/hash-location.js';

/** What it says, and the path that it goes to or what it does. A false entry does not apply. */
export type MenuEntry = [label: string, action: string | (() => void)] | false;

interface Props {
  label: ReactNode;
  /** The button's name, if the label says too little. */
  title?: string;
  className?: string;
  entries: MenuEntry[];
}

export function Menu({ label, title, className = '', entries }: Props): ReactNode {
  return (
    <MenuTrigger>
      <Button className={className} aria-label={title}>
        {label}
      </Button>
      <Popover className="popover" placement="bottom end" offset={4}>
        <List className="choices">
          {entries
            .filter((entry) => entry !== false)
            .map(([text, action]) => (
              <MenuItem key={text} onAction={typeof action === 'string' ? () => navigate(action) : action}>
                {text}
              </MenuItem>
            ))}
        </List>
      </Popover>
    </MenuTrigger>
  );
}
