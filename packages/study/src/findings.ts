import type { PolicyName } from "@sarp/dispatch";
import type { Instance, Plan } from "@sarp/model";

/** What one day with parcels comes to, against the same day without. A figure for each parcel is null if none is carried. */
export interface Measures {
  readonly carried: number;
  /** What the carried parcels pay. */
  readonly parcelFares: number;
  /** In profit. */
  readonly gain: number;
  /** (`parcelFares` − `gain`) ÷ `carried`: the mean fare at which these parcels would add nothing. */
  readonly breakEvenFare: number | null;
  readonly extraKm: number;
  readonly extraKmPerParcel: number | null;
  /** Of driving and stops, without waiting. */
  readonly extraMinutesPerParcel: number | null;
  /** What separate vans need for the carried parcels. These three are null if no plan was found for vans. */
  readonly vans: number | null;
  readonly vanKm: number | null;
  /** `vanKm` − `extraKm`; below 0 where vans drive less. */
  readonly kmSaved: number | null;
}

export interface StudyRow extends Measures {
  readonly offered: number;
  /** From 1. */
  readonly draw: number;
  readonly passengersOnlyProfit: number;
  readonly sharedProfit: number;
}

export interface Spread {
  readonly mean: number;
  readonly least: number;
  readonly most: number;
}

/** The draws of one volume. A measure is null if it is so in all of them, and one of the vans if in any. */
export type Volume = { readonly offered: number; readonly draws: number } & {
  readonly [Key in keyof Measures]: null extends Measures[Key] ? Spread | null : Spread;
};

/** One draw, replayed with its parcels and without. */
export interface ReplayRow
  extends Pick<StudyRow, "draw" | "carried" | "parcelFares" | "gain" | "passengersOnlyProfit" | "sharedProfit"> {
  /** The rides that are served without parcels. */
  readonly passengersOnlyRides: number;
  /** How many fewer are served with them; below 0 if more. */
  readonly ridesLost: number;
}

export interface Estimate extends Spread {
  /** Half the width of the mean's 95% confidence interval; a mean within it may be chance. Null with one draw. */
  readonly noise: number | null;
}

/** What one volume comes to for a dispatcher who learns of each request as it is booked. */
export interface WithoutForesight {
  readonly offered: number;
  /** The minutes from its booking for which a ride at a fixed time waits at least; null if that widens no window. */
  readonly leastWait: number | null;
  /** `insertion` only under a time limit. */
  readonly policy: PolicyName;
  readonly carried: Spread;
  readonly parcelFares: Spread;
  readonly gain: Estimate;
  readonly ridesLost: Estimate;
  readonly passengersOnlyRides: Spread;
  readonly rows: readonly ReplayRow[];
}

export interface Assumption {
  readonly subject: string;
  readonly text: string;
  readonly source: "from the log" | "given" | "made up";
}

/** Plain data, which can be posted from a worker. */
export interface Study {
  readonly name: string;
  /** A few sentences. */
  readonly answer: readonly string[];
  /** Reasons to doubt this study in particular, to be shown with the answer. */
  readonly warnings: readonly string[];
  /** The curves, from the least volume up. */
  readonly volumes: readonly Volume[];
  readonly rows: readonly StudyRow[];
  /** More than there are rows, if the study was stopped. */
  readonly rowsPlanned: number;
  /** Null if no draw was replayed. */
  readonly withoutForesight: WithoutForesight | null;
  readonly assumptions: readonly Assumption[];
  /** How far the figures can be trusted, and what they leave out. */
  readonly caveats: readonly string[];
  readonly rides: number;
  /** 0 if the study was stopped before it had a fleet. */
  readonly vehicles: number;
  /** Written before amounts of money. */
  readonly currency: string;
  /** The control: the profit that a search like each row's added with no parcels at all. Null if it was not made. */
  readonly drift: number | null;
  /** The day and plan of one row at the volume that the answer speaks of. Null without rows. */
  readonly example: { readonly instance: Instance; readonly plan: Plan } | null;
}
