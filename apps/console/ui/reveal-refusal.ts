/** Brings a refusal into sight, since its field may be folded away or, on a phone, a screen above the button. */
export function revealRefusal(form: HTMLFormElement): void {
  const marked = [...form.querySelectorAll<HTMLElement>('[aria-invalid=true]')];
  for (const field of marked) field.closest('details')?.setAttribute('open', '');
  const first = marked.at(0);
  if (first) {
    first.focus({ preventScroll: true });
    (first.closest('.field') ?? first).scrollIntoView({ block: 'center' });
  } else {
    form.querySelector(':scope > [role=alert]')?.scrollIntoView({ block: 'nearest' });
  }
}
