// A USB or Bluetooth scanner is a keyboard that types a code, and then Enter or Tab.

const GROUP_SEPARATOR = '\u001d';

/** A longer pause starts a new run of keys. */
const LONGEST_PAUSE_MS = 500;
/** Nobody keeps up this pace by hand. */
const SCANNER_MS_PER_KEY = 50;
/** Some scanners end with two keys, as CR LF. */
const SECOND_ENDING_MS = 100;
/** Every product number and every date has them. */
const SIX_DIGITS = /\d{6}/;

type FormField = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

interface Run {
  text: string;
  startedAt: number;
  lastKeyAt: number;
  /** The field that the keys go to, and what it held before them. */
  typedInto?: { field: FormField; before: string };
}

/** Takes a scanner's codes wherever the focus is. Returns the way to stop. */
export function listenToScanner(onCode: (code: string) => void): () => void {
  let run: Run | undefined;
  let endedAt = -Infinity;

  const add = (event: KeyboardEvent, character: string): void => {
    // On its own, it is someone pressing a button.
    if (!run && character === ' ') return;

    run ??= startRun(event);
    run.text += character;
    run.lastKeyAt = event.timeStamp;

    // These would press a button, or be taken by the browser as a shortcut.
    if (!run.typedInto || character === GROUP_SEPARATOR) event.preventDefault();
  };

  const end = (event: KeyboardEvent): void => {
    const ended = run;
    run = undefined;

    if (ended && isFromScanner(ended)) {
      event.preventDefault();
      endedAt = event.timeStamp;
      takeBack(ended);
      onCode(ended.text);
    } else if (event.timeStamp - endedAt < SECOND_ENDING_MS) {
      event.preventDefault();
    }
  };

  const onKey = (event: KeyboardEvent): void => {
    // A browser that fills in a field sends an event with no key.
    if (!event.key) return;
    if (event.repeat || (run && event.timeStamp - run.lastKeyAt > LONGEST_PAUSE_MS)) {
      run = undefined;
    }

    const character = characterOf(event);
    if (character !== null) add(event, character);
    else if (isEnding(event)) end(event);
  };

  addEventListener('keydown', onKey, { capture: true });
  return () => removeEventListener('keydown', onKey, { capture: true });
}

function characterOf({ key, code, ctrlKey, altKey, metaKey }: KeyboardEvent): string | null {
  // Ctrl with Alt is how Windows reports AltGr.
  if (ctrlKey && !altKey) return key === ']' || code === 'BracketRight' ? GROUP_SEPARATOR : null;
  return key.length === 1 && !metaKey ? key : null;
}

/** Ctrl+J is a line feed. */
function isEnding({ key, ctrlKey }: KeyboardEvent): boolean {
  return key === 'Enter' || key === 'Tab' || (ctrlKey && key === 'j');
}

function startRun({ target, timeStamp }: KeyboardEvent): Run {
  const isField =
    (target instanceof HTMLInputElement && target.type !== 'file') ||
    target instanceof HTMLTextAreaElement ||
    target instanceof HTMLSelectElement;

  return {
    text: '',
    startedAt: timeStamp,
    lastKeyAt: timeStamp,
    typedInto: isField ? { field: target, before: target.value } : undefined,
  };
}

/** Nobody types outside a field. Inside one, a scanner has to be told from a person. */
function isFromScanner({ text, startedAt, lastKeyAt, typedInto }: Run): boolean {
  if (!typedInto) return text.length > 1;

  const isFast = lastKeyAt - startedAt < text.length * SCANNER_MS_PER_KEY;
  return text.includes(GROUP_SEPARATOR) || (isFast && SIX_DIGITS.test(text));
}

function takeBack({ typedInto }: Run): void {
  if (!typedInto) return;

  typedInto.field.value = typedInto.before;
  for (const type of ['input', 'change']) {
    typedInto.field.dispatchEvent(new Event(type, { bubbles: true }));
  }
}
