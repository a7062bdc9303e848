import type { TimeWindow } from "@sarp/model";
import { describeFocus, describeHour, type Focus, formatPeriod, type Hour, isLarge } from "@sarp/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Options } from "../panels/field.js";
import type { Pictured } from "../state/receiver.js";
import { Finder, locate } from "./finder.js";
import { HoursView } from "./hours-view.js";
import { LeftOut } from "./left-out.js";
import { keyOf, type Linked } from "./linked.js";
import { MapView } from "./map-view.js";
import { Player } from "./player.js";
import { MOST_STEADY_ROWS, TimelineView } from "./timeline-view.js";
import { Timetable } from "./timetable.js";
import { useThrottled } from "./use-throttled.js";

/** The timeline of so few vehicles is an overview already, and comes before the hours. */
const FEW_VEHICLES = 15;
/** A table takes longer to lay out than both pictures to paint, which would slow a held arrow key. */
const MILLISECONDS_BETWEEN_TIMETABLES = 150;

/** The busiest hour and its neighbours, as the first rows of a large fleet say little about its day. */
function rushOf(hours: readonly Hour[], isOfParcels: boolean): TimeWindow {
  const load = ({ rides, vehicles }: Hour): number => (isOfParcels ? vehicles.parcel : rides);
  const { earliest, latest } = hours.reduce((most, hour) => (load(hour) > load(most) ? hour : most));
  return { earliest: 2 * earliest - latest, latest: 2 * latest - earliest };
}

/** From the whole day to an hour, a vehicle or a request. */
export function Stage({ scene, hours, isAboutParcels }: Pictured & { readonly isAboutParcels: boolean }): VNode {
  const { instance, tracks, unserved, day } = scene;
  const ref = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<Focus | undefined>(undefined);
  const [chosen, setChosen] = useState<Focus | undefined>(undefined);
  const [hourFrom, setHourFrom] = useState<number | undefined>(undefined);
  const [played, setPlayed] = useState<number | undefined>(undefined);
  useLayoutEffect(() => {
    for (const clear of [setPointed, setChosen, setHourFrom, setPlayed]) clear(undefined);
  }, [instance]);

  const [hasPlan, isCrowded] = [tracks.length > 0, isLarge(scene)];
  const period = hours.find(({ earliest }) => earliest === hourFrom);
  const time = hasPlan ? played : undefined;
  // A newer plan may have moved the request to another vehicle, or left the vehicle unused.
  const selected = useMemo(() => {
    if (chosen?.stop) return locate(scene, chosen.stop);
    return tracks.some(({ route }) => route.vehicle === chosen?.vehicle) ? chosen : undefined;
  }, [tracks, chosen]);
  const select = (next: Focus | undefined): void => {
    setPointed(undefined);
    setChosen(next);
  };
  const chooseHour = (hour: Hour | undefined): void => {
    setHourFrom(hour?.earliest);
    setPlayed(undefined);
    select(undefined);
  };
  const linked: Linked = {
    ...{ scene, selected, period, time },
    // In a crowd the pointer is always on something, and the picture would never rest.
    focus: isCrowded ? selected : (pointed ?? selected),
    onPoint: (next) => setPointed((now) => (keyOf(now) === keyOf(next) ? now : next)),
    onSelect: select,
  };
  const told = pointed ?? selected;
  const caption = (told && describeFocus(scene, told)) || (period && describeHour(period));

  // These stay as they are while the day plays.
  const finder = useMemo(() => <Finder scene={scene} onSelect={select} />, [scene]);
  const hourList = useMemo(() => {
    const choices = [["", "Whole day"] as const, ...hours.map((hour, at) => [String(at), formatPeriod(hour)] as const)];
    const value = period ? String(hours.indexOf(period)) : "";
    return (
      <select
        aria-label="Hour"
        value={value}
        onChange={({ currentTarget }) => chooseHour(hours[Number.parseInt(currentTarget.value, 10)])}
      >
        <Options choices={choices} value={value} />
      </select>
    );
  }, [hours, period]);
  const tabled = useThrottled(selected, MILLISECONDS_BETWEEN_TIMETABLES);
  const timetable = useMemo(() => {
    const route = tracks.find((track) => track.route.vehicle === tabled?.vehicle)?.route;
    return tabled && route && <Timetable scene={scene} route={route} selected={tabled} onSelect={select} />;
  }, [scene, tabled]);
  const leftOut = useMemo(() => {
    const show = (focus: Focus): void => {
      select(focus);
      ref.current?.querySelector(".map")?.scrollIntoView({ block: "nearest" });
    };
    return (
      (hasPlan || scene.isReplay || unserved.some(({ why }) => why)) &&
      unserved.length > 0 && <LeftOut scene={scene} onSelect={show} />
    );
  }, [scene]);

  const hasHours = hasPlan || (isCrowded && instance.passengers.length > 0);
  const chart = <HoursView hours={hours} period={period} height={hasPlan ? 210 : 380} onChoose={chooseHour} />;
  const areHoursFirst = !hasPlan || tracks.length > FEW_VEHICLES;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears Escape for all the controls in it
    <div
      class="stage"
      ref={ref}
      onKeyDown={({ key }) => key === "Escape" && (selected ? select(undefined) : chooseHour(undefined))}
    >
      <div class="toolbar">
        {finder}
        {hourList}
        {hasPlan && <Player instance={scene.instance} period={period ?? day} time={time} onTime={setPlayed} />}
      </div>
      <div class="views">
        <section class="card">
          <MapView {...linked}>
            <p class="focus" aria-live="polite">
              {caption || (hasPlan ? "Select an hour, a vehicle or a request." : "Select a request.")}
            </p>
          </MapView>
        </section>
        {hasHours && (
          <section class="card day">
            {areHoursFirst && chart}
            {hasPlan && (
              <TimelineView
                {...linked}
                opening={tracks.length > MOST_STEADY_ROWS ? rushOf(hours, isAboutParcels) : day}
              />
            )}
            {timetable}
            {!areHoursFirst && chart}
          </section>
        )}
      </div>
      {leftOut}
    </div>
  );
}
