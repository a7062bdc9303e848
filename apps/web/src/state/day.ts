import type { Instance } from "@sarp/model";
import type { Milestone } from "@sarp/plot";
import type { Comparison, Outcome, Preview, Reading } from "../workers/messages.js";
import type { Pictured, WholeNews } from "./receiver.js";
import type { SearchSettings } from "./settings.js";

/** What the page knows of the day that the inputs give. */
export interface Day {
  /** `drawing` lies between a search's end and the arrival of its routes. */
  readonly work?: "reading" | "solving" | "drawing" | "comparing";
  readonly previews: readonly Preview[];
  readonly reading?: Reading;
  readonly instance?: Instance;
  readonly pictured?: Pictured;
  /** The requests without any plan. */
  readonly bare?: Pictured;
  /** Whether the picture is of earlier inputs or an earlier search. */
  readonly isOutdated?: boolean;
  readonly history: readonly Milestone[];
  /** Of the search that is shown. */
  readonly search?: SearchSettings;
  readonly outcome?: Outcome;
  readonly comparison?: Comparison;
  /** The column that a comparison is working on, from 1. */
  readonly policy?: number;
  readonly error?: string;
}

export const NO_DAY: Day = { previews: [], history: [] };

export const withoutPlan = ({ previews, reading, instance, pictured, bare }: Day): Day => ({
  ...NO_DAY,
  ...{ previews, reading, instance, pictured, bare, isOutdated: pictured !== bare },
});

export function hear(day: Day, news: WholeNews): Day {
  switch (news.type) {
    case "previews":
      return { ...day, previews: news.previews };
    case "read": {
      const { reading, instance } = news;
      return instance ? { ...day, reading, instance } : { ...NO_DAY, previews: day.previews, reading };
    }
    case "scene": {
      const { pictured } = news;
      const bare = news.of === "requests" ? pictured : day.bare;
      return { ...day, pictured, bare, isOutdated: false, work: news.of === "progress" ? day.work : undefined };
    }
    case "reasons": {
      const { scene, hours } = day.pictured as Pictured;
      return { ...day, pictured: { scene: { ...scene, unserved: news.unserved }, hours } };
    }
    case "progress":
      return { ...day, history: [...day.history, news.milestone] };
    case "outcome": {
      const { outcome } = news;
      return { ...day, work: "drawing", outcome, history: day.search ? [...day.history, outcome] : [] };
    }
    case "policy":
      return { ...day, policy: news.number };
    case "comparison":
      return { ...day, comparison: news.comparison, work: news.comparison.isAskedFor ? undefined : day.work };
    case "failure":
      if (day.work === "comparing") return { ...day, work: undefined, error: news.message };
      return { ...withoutPlan({ ...day, pictured: day.bare }), error: news.message };
    default:
      return day;
  }
}
