import { useId, useMemo, useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { search, type Searchable } from '../text/search.js';
import { ItemName } from './item-name.js';

const MOST_OFFERED = 7;

interface Props<Item> {
  label: string;
  items: Item[];
  detailOf: (item: Item) => string;
  onPick: (item: Item) => void;
  /** Offers what was typed as a new item, after those found. */
  onAdd?: (typed: string) => void;
  /** Shows the first items before anything is typed, for a place with room for them. */
  staysOpen?: boolean;
  ref?: Ref<HTMLInputElement>;
}

/** A combobox whose best match is always chosen, so that a few letters and Enter are enough however fast they come. */
export function Finder<Item extends Searchable>(props: Props<Item>): ReactNode {
  const { label, items, detailOf, onPick, onAdd, staysOpen = false, ref } = props;
  const id = useId();
  const [typed, setTyped] = useState('');
  const [chosen, choose] = useState(0);
  const [isOpen, setOpen] = useState(false);
  const found = useMemo(() => search(items, typed).slice(0, MOST_OFFERED), [items, typed]);
  const mayAdd = onAdd !== undefined && typed.trim() !== '';
  const size = found.length + Number(mayAdd);
  const isShown = (isOpen || staysOpen) && size > 0;

  function pick(at: number): void {
    setTyped('');
    setOpen(false);
    choose(0);
    if (at < found.length) onPick(found[at]);
    else onAdd?.(typed.trim());
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step && size > 0) {
      choose(isShown ? (chosen + step + size) % size : 0);
      setOpen(true);
    } else if (event.key === 'Enter' && isShown) {
      pick(chosen);
    } else if (event.key === 'Escape' && isOpen) {
      setOpen(false);
      setTyped('');
    } else {
      return;
    }
    event.preventDefault();
  }

  const option = (at: number, content: ReactNode): ReactNode => (
    <div key={at} id={`${id}-${at}`} role="option" aria-selected={at === chosen} onClick={() => pick(at)}>
      {content}
    </div>
  );
  return (
    <div className="finder field">
      <label htmlFor={id}>{label}</label>
      <input
        ref={ref}
        id={id}
        role="combobox"
        autoComplete="off"
        spellCheck={false}
        placeholder="Type part of a name"
        aria-autocomplete="list"
        aria-expanded={isShown}
        aria-controls={`${id}-list`}
        aria-activedescendant={isShown ? `${id}-${chosen}` : undefined}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setOpen(target.value !== '');
          choose(0);
        }}
        onKeyDown={onKeyDown}
        onClick={() => setOpen(true)}
        onFocus={() => setOpen(typed !== '')}
        onBlur={() => setOpen(false)}
      />
      {/* A press on the list must not take the focus, which would close it before the click. */}
      <div
        id={`${id}-list`}
        role="listbox"
        aria-label="Matches"
        className="popover choices"
        hidden={!isShown}
        onMouseDown={(event) => event.preventDefault()}
      >
        {isShown &&
          found.map((item, at) =>
            option(
              at,
              <>
                <span>
                  <ItemName item={item} />
                </span>
                <small>{detailOf(item)}</small>
              </>,
            ),
          )}
        {mayAdd && option(found.length, `Add “${typed.trim()}” as a new consumer`)}
      </div>
      {isOpen && size === 0 && <small role="status">Nothing matches.</small>}
    </div>
  );
}
