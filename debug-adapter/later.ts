/** Calls back after a delay, and gives the way to cancel that. With no delay it spares the process a sleep and a waking. */
export function later(action: () => void, milliseconds: number): () => void {
  if (milliseconds <= 0) {
    const immediate = setImmediate(action);
    return () => clearImmediate(immediate);
  }
  const timer = setTimeout(action, milliseconds);
  return () => clearTimeout(timer);
}
