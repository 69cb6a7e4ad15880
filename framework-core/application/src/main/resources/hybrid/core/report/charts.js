/* The charts that a view can draw. Each returns a card, or false if it has nothing to show. */
export { bars } from "./charts/bars.js";
export { clear, INK, start } from "./charts/frame.js";
export { heat } from "./charts/heat.js";
export { ranges } from "./charts/ranges.js";
export { points, xy } from "./charts/xy.js";
