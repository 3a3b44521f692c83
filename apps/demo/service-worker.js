// Keeps the app for use without a network. The build puts `BUILD = { version, files }` before this text.
const { scope } = self.registration;
const PREFIX = `fairdim ${scope} `;
/** Milliseconds that a slow network may keep the page waiting. */
const PATIENCE = 3000;

async function keep() {
  const cache = await caches.open(PREFIX + BUILD.version);
  await cache.addAll([new Request(scope, { cache: "no-cache" }), ...BUILD.files]);
  await self.skipWaiting();
}

/** The version before stays, since a page that is still open may yet ask for a part of it. */
async function tidy() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + BUILD.version);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** From the network if it answers, so that a new version shows on the next visit. */
async function page(request) {
  const kept = await caches.match(scope, { cacheName: PREFIX + BUILD.version, ignoreVary: true });
  if (!kept) return fetch(request);
  const fresh = fetch(request).then(
    (response) => (response.status < 500 ? response : kept),
    () => kept,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE, kept))]);
}

/** An asset is named after its content, so a copy of any age is right. */
async function asset(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(keep()));
self.addEventListener("activate", (event) => event.waitUntil(tidy()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [path] = request.url.slice(scope.length).split(/[?#]/);
  if (path === "" || path === "index.html") event.respondWith(page(request));
  else if (path.startsWith("assets/") || path === "icon.svg") event.respondWith(asset(request));
});
