export { type Camera, type MapFrame, pickOnMap } from "./camera.js";
export { type ChartOptions, drawConvergence, drawHistogram, drawLines, type Milestone, type Series } from "./charts.js";
export { drawFigure } from "./figure.js";
export { drawLegend } from "./legend.js";
export { drawMap, type MapOptions } from "./map.js";
export { writeReport } from "./report.js";
export { describeFocus, type Focus, layOut, type Scene } from "./scene.js";
export { drawTimeline, timelineScale } from "./timeline.js";
