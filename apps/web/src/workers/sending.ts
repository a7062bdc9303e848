import type { Instance, ScheduledRoute } from "@sarp/model";
import { hoursOf, type Scene } from "@sarp/plot";
import type { ListName, News, Reading } from "./messages.js";

export type Tell = (news: News) => void;

/** The page takes a few milliseconds over so many. */
const ITEMS_IN_A_PART = 2000;

const STOPS_DRAWN_IN_A_MILLISECOND = 80;

/** Lets Stop be heard. A timer would be slowed in a hidden tab. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

async function sendList<Item>(
  list: ListName,
  all: readonly Item[],
  tell: Tell,
  { signal, sizeOf = () => 1 }: { signal?: AbortSignal; sizeOf?: (item: Item) => number } = {},
): Promise<void> {
  let end = 0;
  do {
    const start = end;
    for (let size = 0; end < all.length && size < ITEMS_IN_A_PART; end++) size += sizeOf(all[end]);
    tell({ type: "part", list, items: all.slice(start, end), isFirst: start === 0 });
    if (end < all.length) await nextTurn();
  } while (end < all.length && !signal?.aborted);
}

/** Without a matrix's numbers, which no picture needs. */
export async function sendInstance(instance: Instance, reading: Reading, tell: Tell): Promise<void> {
  const { locations, passengers, parcels, vehicles, ...rest } = instance;
  for (const [name, list] of Object.entries({ locations, passengers, parcels, vehicles }))
    await sendList<unknown>(name as ListName, list, tell);
  const travel =
    rest.travel.metric === "matrix" ? { ...rest.travel, distances: [], durations: undefined } : rest.travel;
  tell({ type: "read", reading, shell: { ...rest, travel } });
}

/** Gives up on the signal. */
export async function sendScene(
  of: Extract<News, { type: "scene" }>["of"],
  layOut: () => Scene,
  tell: Tell,
  signal: AbortSignal,
): Promise<void> {
  await nextTurn();
  if (signal.aborted) return;
  const scene = layOut();
  const { instance: _, tracks, unserved, ...shell } = scene;
  const legless = tracks.map(({ route, colour }) => ({ route, colour }));
  await sendList("tracks", legless, tell, { signal, sizeOf: ({ route }) => route.stops.length });
  if (!signal.aborted) await sendList("unserved", unserved, tell, { signal });
  if (!signal.aborted) tell({ type: "scene", of, shell, hours: hoursOf(scene) });
}

/** On two cores, going on at once would starve the page while it takes in a large plan. */
export function letThePageDraw(routes: readonly ScheduledRoute[]): Promise<void> {
  const count = routes.reduce((sum, { stops }) => sum + stops.length, 0);
  return new Promise((resolve) => setTimeout(resolve, count / STOPS_DRAWN_IN_A_MILLISECOND));
}

export async function sendReasons({ unserved }: Scene, tell: Tell): Promise<void> {
  await sendList("unserved", unserved, tell);
  tell({ type: "reasons" });
}
