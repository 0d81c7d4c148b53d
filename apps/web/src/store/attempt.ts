/** Whether a write to the store worked. A browser that is full or private must not cost the user what is in hand. */
export async function attempt(write: () => Promise<unknown>): Promise<boolean> {
  try {
    await write();
    return true;
  } catch {
    return false;
  }
}
