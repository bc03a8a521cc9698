/**
 * The site's answer as JSON. If there is none, it throws an error whose message can be shown.
 * @param {string} address
 * @returns {Promise<any>}
 */
export async function fetchAnswer(address) {
  const response = await fetch(address, { headers: { Accept: "application/json" } }).catch(() => {
    throw new Error("Cannot reach the site. Try again in a moment.");
  });
  const answer = await response.json().catch(() => null);
  if (response.ok && answer) return answer;
  throw new Error(answer?.error ?? "The site is busy just now. Try again in a moment.");
}
