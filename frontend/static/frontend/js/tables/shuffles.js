/** What this browser has added to games' seeds, kept so that it can check them afterwards. */

const KEY = "spades.shuffles";
const MOST_KEPT = 200;

/** Its randomness, by the commitment that the server had made. @returns {Record<string, string>} */
export function ownRandomness() {
  try {
    return { ...JSON.parse(localStorage.getItem(KEY) ?? "{}") };
  } catch {
    return {};
  }
}

/** @param {string} commitment */
export function randomnessFor(commitment) {
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  const kept = ownRandomness();
  kept[commitment] ??= bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  try {
    localStorage.setItem(
      KEY,
      JSON.stringify(Object.fromEntries(Object.entries(kept).slice(-MOST_KEPT))),
    );
  } catch {
    // It is added all the same, but cannot be recognised later.
  }
  return kept[commitment];
}
