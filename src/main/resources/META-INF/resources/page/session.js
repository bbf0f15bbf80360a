// Signing in and out, and what every dialog shares.
import {signIn, signOut, user} from './api.js';
import {byId, el, show} from './dom.js';

const SAID_MS = 10000;

let writable = false;
let afterSignIn = null;
let silence;

export function showSession(canWrite = writable) {
  writable = canWrite;
  show(byId('session'), [writable, user()], () => (!writable ? el('span', {}, 'Read-only') : [
    user() && el('span', {}, user()),
    el('button', {type: 'button', 'data-key': 'session', onclick: toggle}, user() ? 'Sign out' : 'Sign in'),
  ]));
}

function toggle() {
  if (!user()) return asWriter(() => {});
  signOut();
  showSession();
}

/** Does this at once, or after the operator has signed in. */
export function asWriter(action) {
  if (user()) return action();
  afterSignIn = action;
  byId('sign-in-problem').textContent = '';
  openDialog(byId('sign-in'));
}

const openers = new WeakMap();

export function openDialog(dialog) {
  openers.set(dialog, document.activeElement.dataset.key);
  dialog.showModal();
}

/** The button that opened it may have been drawn anew meanwhile, or be gone. */
function returnFocus(dialog) {
  if (document.querySelector('dialog[open]')) return;
  const opener = [...document.querySelectorAll('[data-key]')].find(each => each.dataset.key === openers.get(dialog));
  (opener ?? byId('title')).focus({preventScroll: true});
}

/** Tells what has come of an action. A failure stays until the next. */
export function say(text, failed = false) {
  clearTimeout(silence);
  byId('said').replaceChildren(el('p', {class: `notice ${failed ? 'infeasible' : 'ok'}`}, text));
  if (!failed) silence = setTimeout(() => byId('said').replaceChildren(), SAID_MS);
}

for (const dialog of document.querySelectorAll('dialog')) {
  dialog.addEventListener('close', () => returnFocus(dialog));
  dialog.querySelector('.cancel').addEventListener('click', () => dialog.close());
}

byId('sign-in').addEventListener('close', () => (byId('password').value = ''));
byId('sign-in').addEventListener('submit', async event => {
  event.preventDefault();
  try {
    await signIn(byId('user').value.trim(), byId('password').value);
  } catch (error) {
    byId('sign-in-problem').textContent = error.message;
    return;
  }
  // The operator may have cancelled while the answer was on its way.
  const wanted = byId('sign-in').open;
  byId('sign-in').close();
  showSession();
  if (wanted) afterSignIn();
});
