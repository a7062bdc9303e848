export {
  type ChartOptions,
  composeLines,
  drawConvergence,
  drawHistogram,
  drawLines,
  type Milestone,
  type Series,
} from "./charts.js";
export { countLeftOut, describeFocus } from "./describe.js";
export { drawFigure } from "./figure.js";
export { type Degrees, fromDegrees, type Globe, toDegrees } from "./globe.js";
export { type Activity, type Hour, hoursOf } from "./hours.js";
export { describeHour, drawHours, type HoursOptions } from "./hours-chart.js";
export { drawLegend, drawMapLegend } from "./keys.js";
export { type Camera, cameraOn, type MapFrame, type MapOptions, type Projection, project } from "./map/camera.js";
export { composeMap, drawMap } from "./map/map.js";
export { pickOnMap } from "./map/pick.js";
export { writePage } from "./page.js";
export { writeReport } from "./report.js";
export { type Focus, isLarge, layOut, layOutReplay, legMaker, type Scene } from "./scene.js";
export { type Child, label, render, type Shape, svg, tag } from "./svg.js";
export {
  composeTimeline,
  drawTimeline,
  fitTimeline,
  pickOnTimeline,
  type TimelineOptions,
  timelineScale,
} from "./timeline.js";
export { type Timetable, timetableOf } from "./timetable.js";
export { counted, formatPeriod, grouped } from "./words.js";
