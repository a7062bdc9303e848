import type { Instance } from "@sarp/model";
import { type Hour, legMaker, type Scene } from "@sarp/plot";
import type { ListName, Lists, News, Reading } from "../workers/messages.js";

export interface Pictured {
  readonly scene: Scene;
  readonly hours: readonly Hour[];
}

/** News with the long lists that came in parts before it. */
export type WholeNews =
  | Exclude<News, { type: "part" | "read" | "scene" | "reasons" }>
  | { readonly type: "read"; readonly reading: Reading; readonly instance?: Instance }
  | { readonly type: "scene"; readonly of: Extract<News, { type: "scene" }>["of"]; readonly pictured: Pictured }
  | { readonly type: "reasons"; readonly unserved: Scene["unserved"] };

type WholeLists = Omit<Lists, "tracks"> & Pick<Scene, "tracks">;

/** Puts together what `sending.ts` takes apart. */
export class Receiver {
  private readonly lists: Partial<Record<ListName, unknown[]>> = {};
  private instance: Instance | undefined;
  private legsOf: ReturnType<typeof legMaker> | undefined;

  /** A part gives nothing yet. */
  take(news: News): WholeNews | undefined {
    const { locations, passengers, parcels, vehicles, tracks, unserved } = this.lists as WholeLists;
    switch (news.type) {
      case "part": {
        const items = news.list === "tracks" ? this.withLegs(news.items as Lists["tracks"]) : news.items;
        if (news.isFirst) this.lists[news.list] = [];
        this.lists[news.list]?.push(...items);
        return undefined;
      }
      case "read":
        this.instance = news.shell && { ...news.shell, locations, passengers, parcels, vehicles };
        this.legsOf = undefined;
        return { type: "read", reading: news.reading, instance: this.instance };
      case "scene": {
        const scene = { ...news.shell, instance: this.instance as Instance, tracks, unserved };
        return { type: "scene", of: news.of, pictured: { scene, hours: news.hours } };
      }
      case "reasons":
        return { type: "reasons", unserved };
      default:
        return news;
    }
  }

  private withLegs(tracks: Lists["tracks"]): Scene["tracks"] {
    return tracks.map(({ route, colour }) => {
      this.legsOf ??= legMaker(this.instance as Instance);
      return { route, colour, legs: this.legsOf(route) };
    });
  }
}
