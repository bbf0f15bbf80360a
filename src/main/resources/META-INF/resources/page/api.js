// The daemon's routes. A writer's login is kept in this page's memory only, so a reload signs out.

const PATIENCE_MS = 8000;
/** A little more than the daemon takes to give up on a quote. */
const WRITE_PATIENCE_MS = 70000;

let login = null;

export const user = () => login?.name ?? null;

export const ofSystem = (id, path = '') => `systems/${encodeURIComponent(id)}${path}`;

export async function get(path) {
  const response = await fetch(`api/v1/${path}`, {cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MS)});
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}

/** Throws an error whose message is for the operator. */
export async function post(path, body, as = login) {
  let response;
  try {
    response = await fetch(`api/v1/${path}`, {
      method: 'POST',
      // Otherwise the browser would answer a wrong password with a prompt of its own, and remember the reply.
      credentials: 'omit',
      headers: {'Content-Type': 'application/json', Authorization: as?.header ?? ''},
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(WRITE_PATIENCE_MS),
    });
  } catch {
    throw new Error('Leeway did not answer. The event log shows whether anything was taken.');
  }
  const answer = await response.json().catch(() => ({}));
  if (response.ok) return answer;
  throw new Error(response.status === 401 ? 'The name or the password is wrong.' : `Refused: ${answer.error ?? `status ${response.status}`}.`);
}

export async function signIn(name, password) {
  const header = `Basic ${btoa(String.fromCodePoint(...new TextEncoder().encode(`${name}:${password}`)))}`;
  login = {name: (await post('login', {}, {header})).user, header};
}

export function signOut() {
  login = null;
}
