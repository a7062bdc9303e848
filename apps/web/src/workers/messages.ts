import type { Replay, ReplayProgress } from "@sarp/dispatch";
import type { ExactResult } from "@sarp/exact";
import type { LogReport, Need, TableError, TablePreview } from "@sarp/formats";
import type { Carriage, Instance } from "@sarp/model";
import type { Hour, Milestone, Scene } from "@sarp/plot";
import type { Status } from "@sarp/solver";
import type { Study, StudyProgress } from "@sarp/study";
import type { OpenFile } from "../state/files.js";
import type { SearchSettings, Settings } from "../state/settings.js";

export interface Envelope<Content> {
  readonly turn: number;
  readonly content: Content;
}

/** For the host's own workers. */
export interface Scripts {
  readonly search?: Blob;
  readonly prover?: Blob;
}

export type Download =
  | {
      readonly of:
        | "instance"
        | "md"
        | "plan"
        | "timetable"
        | "geojson"
        | "figure"
        | "report"
        | "histogram"
        | "bad-rows";
    }
  | { readonly of: "progress"; readonly history: readonly Milestone[] }
  | { readonly of: "family"; readonly name: string };

export interface Sources {
  readonly files: readonly OpenFile[];
  readonly settings: Settings;
}

export interface Search {
  readonly search: SearchSettings;
  readonly scripts?: Scripts;
}

export interface Cores {
  readonly cores: number;
  readonly scripts?: Scripts;
}

export type Order =
  | ({ readonly type: "read"; readonly plan?: string } & Sources)
  | ({ readonly type: "solve" } & Search)
  | ({ readonly type: "compare"; readonly carriages: readonly Carriage[] } & Search)
  | ({ readonly type: "study" } & Cores)
  | { readonly type: "stop" }
  | { readonly type: "write"; readonly download: Download; readonly ticket: number };

export interface Preview extends TablePreview {
  readonly file: string;
}

/** What came of reading, whether or not that is an instance. */
export interface Reading {
  readonly notes: readonly string[];
  readonly error?: string;
  /** The options that would let reading go on. */
  readonly needs: readonly Need[];
  readonly guessedColumns?: TableError["guessedColumns"];
  readonly days: LogReport["days"];
  readonly log?: LogReport;
  /** Of the trips' lengths, as SVG. */
  readonly histogram?: string;
}

/** A result without its long lists. */
export interface Outcome
  extends Pick<ExactResult, "status" | "profit" | "bound" | "seconds" | "breakdown" | "reason" | "stoppedBy"> {
  readonly served: Readonly<Record<"passengers" | "parcels" | "vehicles", number>>;
  /** The first few proofs that there is no plan. */
  readonly causes?: readonly string[];
  /** The ids of what a partial plan must serve and does not. */
  readonly missing?: Readonly<Record<"passengers" | "parcels", readonly string[]>>;
  /** Whether the search's settings alone bring this plan back. */
  readonly isRepeatable: boolean;
  /** The routes for a link, if it can hold them. */
  readonly code?: string;
  /** Only of a day as it was driven. */
  readonly replayed?: Replayed;
}

/** A row of a table, with a value for each plan; null where that has none. */
export interface Figure {
  readonly label: string;
  readonly digits: number;
  readonly values: readonly (number | null)[];
}

export interface Replayed extends Partial<Pick<Replay, "decisions" | "interruptedAt">> {
  /** As driven, and with hindsight once that is planned. */
  readonly rows: readonly Figure[];
  readonly hindsight?: { readonly profit: number; readonly caveat: string };
}

export interface Comparison {
  /** False for the one that follows every search. */
  readonly isAskedFor: boolean;
  readonly isCutShort: boolean;
  readonly policies: readonly { readonly label: string; readonly status: Status; readonly noise: number | null }[];
  /** The column of the day's own carriage rule; -1 if it is not compared. */
  readonly own: number;
  /** On differences that may be chance. */
  readonly notes: readonly string[];
  /** Profit comes first. */
  readonly rows: readonly Figure[];
}

export interface Studied {
  /** Without the example, which comes as any other day and plan. */
  readonly findings: Study;
  /** On how the log was read. */
  readonly notes: readonly string[];
  /** The command line's way to repeat it, if it has one. */
  readonly command?: string;
}

/** These come in parts, as a city's day in one message would hold up the page. */
export interface Lists
  extends Pick<Instance, "locations" | "passengers" | "parcels" | "vehicles">,
    Pick<Scene, "unserved"> {
  /** Without their legs, which are quicker to make again than to send. */
  readonly tracks: readonly Omit<Scene["tracks"][number], "legs">[];
}

export type ListName = keyof Lists;

export type News =
  | { readonly type: "part"; readonly list: ListName; readonly items: readonly unknown[]; readonly isFirst: boolean }
  | { readonly type: "previews"; readonly previews: readonly Preview[] }
  | { readonly type: "read"; readonly reading: Reading; readonly shell?: Omit<Instance, ListName> }
  | {
      readonly type: "scene";
      readonly of: "requests" | "progress" | "plan";
      readonly shell: Omit<Scene, ListName | "instance">;
      readonly hours: readonly Hour[];
    }
  | { readonly type: "reasons" }
  | { readonly type: "progress"; readonly milestone: Milestone }
  | { readonly type: "outcome"; readonly outcome: Outcome }
  | { readonly type: "replay-progress"; readonly progress: ReplayProgress }
  | { readonly type: "hindsight"; readonly replayed: Replayed }
  | { readonly type: "policy"; readonly number: number }
  | { readonly type: "comparison"; readonly comparison: Comparison }
  | { readonly type: "study-progress"; readonly progress: StudyProgress }
  | { readonly type: "study"; readonly study: Studied; readonly hasExample: boolean }
  | { readonly type: "file"; readonly ticket: number; readonly file?: File; readonly error?: string }
  | { readonly type: "failure"; readonly message: string };

export const startWorker = (script: Blob, name: string): Worker => new Worker(URL.createObjectURL(script), { name });
