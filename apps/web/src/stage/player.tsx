import { clockTime, type Instance, type TimeWindow } from "@sarp/model";
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Options } from "../panels/field.js";

interface Props {
  readonly instance: Instance;
  /** The day, or the hour that is chosen. */
  readonly period: TimeWindow;
  /** Undefined shows all of it at once. */
  readonly time: number | undefined;
  readonly onTime: (time: number | undefined) => void;
}

/** Minutes of the day in a second. */
const SPEEDS = { 1: "1 min/s", 3: "3 min/s", 10: "10 min/s", 30: "30 min/s", 60: "1 h/s" };

export function Player({ instance, period: { earliest, latest }, time, onTime }: Props): VNode {
  const [isPlaying, setPlaying] = useState(false);
  const [speed, setSpeed] = useState("10");
  useLayoutEffect(() => {
    if (!isPlaying) return undefined;
    const [began, from] = [
      performance.now(),
      time === undefined || time < earliest || time >= latest ? earliest : time,
    ];
    let frame = requestAnimationFrame(function advance() {
      const now = from + (Number(speed) * (performance.now() - began)) / 1000;
      onTime(Math.min(now, latest));
      if (now < latest) frame = requestAnimationFrame(advance);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, speed, earliest, latest]);
  const jump = (to: number | undefined): void => {
    setPlaying(false);
    onTime(to);
  };
  return (
    <div class="player">
      <button type="button" class="play" onClick={() => setPlaying(!isPlaying)}>
        {isPlaying ? "Pause" : "Play"}
      </button>
      <select aria-label="Play speed" value={speed} onChange={({ currentTarget }) => setSpeed(currentTarget.value)}>
        <Options choices={SPEEDS} value={speed} />
      </select>
      <input
        type="range"
        aria-label="Time of day"
        aria-valuetext={clockTime(instance, time ?? earliest)}
        min={earliest}
        max={latest}
        value={time ?? earliest}
        onInput={({ currentTarget }) => jump(Number(currentTarget.value))}
      />
      <time>{time === undefined ? "" : clockTime(instance, time)}</time>
      <button type="button" aria-label="End the playback" disabled={time === undefined} onClick={() => jump(undefined)}>
        ×
      </button>
    </div>
  );
}
