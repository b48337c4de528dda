import { Intent } from './intent';
import { Refusal } from './refusal';

/** Keeps idempotency keys as the real one does. Each of `faults` spoils one try. */
function serverWith(...faults: ('answer lost' | 'never arrives' | 'refused' | undefined)[]) {
  const bodies = new Map<string, string>();
  const write = (route: string, body: string) =>
    Intent.atWork().write(route, async (key) => {
      const fault = faults.shift();
      await Promise.resolve();
      if (fault === 'refused') throw new Refusal(422, 'No.');
      if (fault === 'never arrives') throw new Refusal(0, 'Out of reach.');
      if ((bodies.get(key) ?? body) !== body)
        throw Refusal.of({ field: 'Idempotency-Key', message: 'Used.', remedy: '' });
      bodies.set(key, body);
      if (fault === 'answer lost') throw new Refusal(502, 'Bad gateway.');
    });
  return { write, recorded: () => [...bodies.values()] };
}

function newStore() {
  let keys = {};
  return { get: () => keys, set: (changed) => (keys = changed) };
}

test('a second press carries on from the unanswered write, and a third is a new intent', async () => {
  const { write, recorded } = serverWith(undefined, 'answer lost', 'never arrives');
  const intent = new Intent(newStore());
  let starts = 0;
  const action = async () => {
    const id = ++starts;
    for (const step of ['lend', 'send', 'note']) await write(step, `${step} ${id}`);
  };
  await expect(intent.press(action)).rejects.toThrow('Bad gateway. It may have been recorded.');
  await expect(intent.press(action)).rejects.toThrow('cannot count twice');
  await intent.press(action);
  expect(recorded()).toEqual(['lend 1', 'send 1', 'note 1']);
  await intent.press(action);
  expect(recorded()).toHaveLength(6);
  expect(Intent.atWork()).toBeUndefined();
});

test('a changed press counts only if the first never arrived, whatever was refused between', async () => {
  const outcomeAfter = async (fault) => {
    const { write, recorded } = serverWith(fault, 'refused');
    const intent = new Intent(newStore());
    const press = (body) => intent.press(() => write('route', body), [body]).catch(({ message }) => message);
    await press('one');
    await press('nonsense');
    return [await press('two'), recorded()];
  };
  expect(await outcomeAfter('never arrives')).toEqual([undefined, ['two']]);
  expect(await outcomeAfter('answer lost')).toEqual([expect.stringContaining('recorded after all'), ['one']]);
});

test('an open key outlasts its form, and a plain refusal leaves none', async () => {
  const { write, recorded } = serverWith('refused', 'answer lost');
  const store = newStore();
  const press = () => new Intent(store).press(() => write('route', 'one'));
  await expect(press()).rejects.toThrow('No.');
  expect(store.get()).toEqual({});
  await expect(press()).rejects.toThrow();
  await press();
  expect(recorded()).toEqual(['one']);
});
