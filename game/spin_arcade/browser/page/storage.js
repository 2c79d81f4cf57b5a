// What outlasts the page. localStorage is used because it can still be written while a tab closes.

const PREFIX = "spin-arcade/";
const releases = new Map();

// A browser that forbids storage throws at the mere mention of it.
function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

const ours = (names) => names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));

export async function storage() {
  const locks = await navigator.locks?.query().catch(() => null);
  return {
    held_elsewhere: ours(locks?.held.map((lock) => lock.name) ?? []),
    can_store: attempt(() => localStorage.length >= 0, false),
    stored_names: () => attempt(() => ours(Object.keys(localStorage)), []),
    stored: (name) => attempt(() => localStorage.getItem(PREFIX + name), null) ?? "",
    store: (name, text) => attempt(() => localStorage.setItem(PREFIX + name, text) ?? true, false),
    forget: (name) => attempt(() => localStorage.removeItem(PREFIX + name)),

    // The browser drops a Web Lock when its tab goes, however that happens.
    hold(name) {
      const released = new Promise((release) => releases.set(name, release));
      navigator.locks?.request(PREFIX + name, { mode: "shared" }, () => released).catch(console.warn);
    },

    release(name) {
      releases.get(name)();
      releases.delete(name);
    },
  };
}
