import type { ReplayProgress } from "@sarp/dispatch";
import type { Instance } from "@sarp/model";
import type { Milestone } from "@sarp/plot";
import type { StudyProgress } from "@sarp/study";
import type { Comparison, Outcome, Preview, Reading, Studied } from "../workers/messages.js";
import type { Pictured, WholeNews } from "./receiver.js";
import type { SearchSettings, Settings } from "./settings.js";

/** What the page knows of the day that the inputs give. */
export interface Day {
  /** `drawing` lies between a search's end and the arrival of its routes. */
  readonly work?: "reading" | "solving" | "drawing" | "comparing" | "studying";
  /** Those that it is read with. */
  readonly settings?: Settings;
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
  readonly replayProgress?: ReplayProgress;
  readonly outcome?: Outcome;
  readonly comparison?: Comparison;
  /** The column that a comparison is working on, from 1. */
  readonly policy?: number;
  readonly error?: string;
  /** It outlasts the settings that it was made with, but not the files. */
  readonly study?: Studied & Pick<Day, "settings">;
  readonly studyProgress?: StudyProgress;
  readonly studyError?: string;
  /** Whether the instance is one of the study's days. */
  readonly isExample?: boolean;
}

export const NO_DAY: Day = { previews: [], history: [] };

export const withoutPlan = ({ settings, previews, reading, instance, pictured, bare, study, isExample }: Day): Day => ({
  ...NO_DAY,
  ...{ settings, previews, reading, instance, pictured, bare, study, isExample, isOutdated: pictured !== bare },
});

export function hear(day: Day, news: WholeNews): Day {
  switch (news.type) {
    case "previews":
      return { ...day, previews: news.previews };
    case "read": {
      const { reading, instance } = news;
      const { settings, previews, study } = day;
      return instance ? { ...day, reading, instance } : { ...NO_DAY, settings, previews, study, reading };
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
      return {
        ...day,
        work: "drawing",
        outcome,
        history: day.search && !outcome.replayed ? [...day.history, outcome] : [],
      };
    }
    case "replay-progress":
      return { ...day, replayProgress: news.progress };
    case "hindsight":
      return { ...day, outcome: day.outcome && { ...day.outcome, replayed: news.replayed } };
    case "policy":
      return { ...day, policy: news.number };
    case "comparison":
      return { ...day, comparison: news.comparison, work: news.comparison.isAskedFor ? undefined : day.work };
    case "study-progress":
      return { ...day, studyProgress: news.progress };
    case "study": {
      const study = { ...news.study, settings: day.settings };
      if (news.hasExample) return { ...day, study, isExample: true, work: "drawing" };
      return { ...withoutPlan({ ...day, pictured: day.bare }), study };
    }
    case "failure":
      if (day.work === "studying") return { ...withoutPlan({ ...day, pictured: day.bare }), studyError: news.message };
      if (day.work === "comparing") return { ...day, work: undefined, error: news.message };
      return { ...withoutPlan({ ...day, pictured: day.bare }), error: news.message };
    default:
      return day;
  }
}
