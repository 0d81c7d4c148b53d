// Each tab stores its work under a key of its own, and holds a lock of that name while it is open.
import { delMany, getMany, keys, set } from 'idb-keyval';
import { newKey, type Work } from '../work/work.ts';

export interface Session {
  readonly work: Work;
  readonly runId: string | undefined;
  readonly beforeId: string | undefined;
  /** A session under the bare prefix, which all tabs once shared, has none. */
  readonly savedAt?: number;
}

const PREFIX = 'session';
/** How many closed tabs can be opened again with their work. */
const CLOSED_KEPT = 3;

/** By their keys, the latest first. */
export async function storedSessions(): Promise<Map<string, Session>> {
  const names = (await keys<string>()).filter((key) => key.startsWith(PREFIX));
  const sessions = await getMany<Session | undefined>(names);
  const found = sessions.flatMap((session, k) => (session ? [[names[k], session] as const] : []));
  return new Map(found.sort(([, a], [, b]) => (b.savedAt ?? 0) - (a.savedAt ?? 0)));
}

/** This tab's key and its work. A new tab goes on from the latest work, with a copy if that is open elsewhere. */
export async function claimSession(): Promise<{ key: string; session: Session | undefined }> {
  const sessions = await storedSessions();
  const wanted = sessionStorage.getItem(PREFIX) ?? [...sessions.keys()].at(0);
  const key = wanted !== undefined && (await hold(wanted)) ? wanted : newSessionKey();
  if (key !== wanted) await hold(key);
  sessionStorage.setItem(PREFIX, key);
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  const closed = [...sessions.keys()].filter((one) => one !== key && !held.some(({ name }) => name === one));
  await delMany(closed.slice(CLOSED_KEPT)).catch(() => undefined);
  return { key, session: sessions.get(wanted ?? '') ?? [...sessions.values()].at(0) };
}

export const newSessionKey = (): string => `${PREFIX}:${newKey()}`;

/** Whether no other tab has the key. Only a secure page has locks; elsewhere each visit takes a new key. */
function hold(key: string): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    void navigator.locks.request(key, { ifAvailable: true }, (lock) => {
      resolve(lock !== null);
      return lock && new Promise(() => undefined);
    });
  });
}

export async function storeSession(key: string, session: Session): Promise<void> {
  await set(key, { ...session, savedAt: Date.now() });
}
