/** Shows the offline page in place of the browser's own error. Nothing else is kept. */

const CACHE = "offline-{{ edition }}";
const PAGE = "{% url 'offline' %}";
const STYLES = "{{ styles }}";

self.addEventListener("install", (event) => {
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll([PAGE, STYLES])));
  self.skipWaiting();
});

self.addEventListener("activate", (event) => event.waitUntil(takeOver()));

async function takeOver() {
  for (const name of await caches.keys()) if (name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const isPage = request.mode === "navigate" && request.method === "GET";
  if (isPage || new URL(request.url).pathname === STYLES)
    event.respondWith(fetch(request).catch(() => caches.match(isPage ? PAGE : STYLES)));
});
