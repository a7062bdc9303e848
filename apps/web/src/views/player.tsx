import { formatClock, type TimeWindow } from "@sarp/model";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";

interface Props {
  readonly day: TimeWindow;
  /** Undefined shows the whole day. */
  readonly time: number | undefined;
  readonly onTime: (time: number | undefined) => void;
}

const MILLISECONDS_PER_PLAY = 40_000;

export function Player({ day: { earliest, latest }, time, onTime }: Props): VNode {
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying) return undefined;
    const [began, from] = [performance.now(), time === undefined || time >= latest ? earliest : time];
    let frame = requestAnimationFrame(function advance() {
      const now = from + ((latest - earliest) * (performance.now() - began)) / MILLISECONDS_PER_PLAY;
      onTime(Math.min(now, latest));
      if (now < latest) frame = requestAnimationFrame(advance);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying]);
  const jump = (to: number | undefined): void => {
    setPlaying(false);
    onTime(to);
  };
  return (
    <div class="player">
      <button type="button" onClick={() => setPlaying(!isPlaying)}>
        {isPlaying ? "Pause" : "Play"}
      </button>
      <input
        type="range"
        aria-label="Time of day"
        aria-valuetext={formatClock(time ?? earliest)}
        min={earliest}
        max={latest}
        value={time ?? earliest}
        onInput={({ currentTarget }) => jump(Number(currentTarget.value))}
      />
      <time>{time === undefined ? "" : formatClock(time)}</time>
      <button type="button" disabled={time === undefined} onClick={() => jump(undefined)}>
        Whole day
      </button>
    </div>
  );
}
