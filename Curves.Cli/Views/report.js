"use strict";
(() => {
  const data = JSON.parse(document.getElementById("data").textContent);
  const frames = data.frames;
  if (frames.length === 0) return;
  const view = document.getElementById("view"), slider = document.getElementById("slider");
  const config = { displaylogo: false, responsive: true };
  const font = { family: "system-ui, sans-serif", size: 12, color: "#1d2733" };
  const palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
  const lighting = { ambient: 0.5, diffuse: 0.5, specular: 0.08, roughness: 0.9, fresnel: 0, vertexnormalsepsilon: 0, facenormalsepsilon: 0 };
  const solid = { type: "mesh3d", hoverinfo: "skip", lighting, lightposition: { x: 1e4, y: 2e4, z: 2e4 }, showlegend: true };
  const axes = ["x", "y", "z"];

  // One box for all frames, so that moving the slider moves the curve and not the axes.
  const extent = (lists) => lists.flat().reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
  const box = axes.map((axis) => extent([...frames, ...data.bodies].map((item) => item[axis])));
  const longest = Math.max(...box.map(([low, high]) => high - low));
  const scene = { aspectmode: "manual", aspectratio: {}, camera: { eye: { x: 1.05, y: -1.4, z: 0.85 }, center: { x: 0, y: 0, z: -0.1 } } };
  axes.forEach((axis, n) => {
    const middle = (box[n][0] + box[n][1]) / 2, half = Math.max((box[n][1] - box[n][0]) / 2, 0.1 * longest) + 0.03 * longest;
    scene[axis + "axis"] = { range: [middle - half, middle + half], showspikes: false, nticks: 6, gridcolor: "#e3e8ee", zeroline: false };
    scene.aspectratio[axis] = 2.2 * half / longest;
  });

  // A level set may face either way, so the curve is drawn on both sides of its surface.
  function line(frame, style, values) {
    const sides = frame.lift ? [1, -1] : [0], join = (part) => sides.flatMap((side) => [...part(side), null]);
    const trace = { type: "scatter3d", mode: "lines", hoverinfo: "x+y+z", ...style };
    axes.forEach((axis) => { trace[axis] = join((side) => frame[axis].map((v, n) => v + (side && side * frame.lift[axis][n]))); });
    if (values) trace.line.color = sides.flatMap(() => [...values, 0]);
    return trace;
  }

  function sheet(frame) {
    const count = frame.x.length - 1, rays = Array.from({ length: count }, (_, n) => n);
    const trace = { ...solid, name: "sheet", color: "#eec078", flatshading: true, i: rays.map(() => count + 1), j: rays, k: rays.map((n) => n + 1) };
    axes.forEach((axis, n) => { trace[axis] = [...frame[axis], frame.apex[n]]; });
    return trace;
  }

  function show3d(frame) {
    const [least, most] = extent([frame.curvature]);
    const bodies = frame.bodies.map((n) => data.bodies[n]).map(({ obstacle, ...mesh }) => ({
      ...solid, ...mesh, name: obstacle ? "obstacle" : "surface", color: obstacle ? "#8d96a0" : "#b9cbe0", opacity: obstacle ? 0.3 : frame.apex ? 0.12 : 1,
      flatshading: mesh.i.length < 1000,
    }));
    const colorbar = { title: { text: "curvature", side: "right" }, thickness: 12, len: 0.6, outlinewidth: 0 };
    const traces = [
      ...bodies,
      ...(frame.apex ? [sheet(frame)] : []),
      line(frames[0], { name: data.firstName, line: { color: "#7a8591", width: 3 } }),
      line(frame, { name: "curve", showlegend: false, line: { width: 9, colorscale: "Viridis", cmin: Math.min(least, 0.9 * most), cmax: most || 1, showscale: true, colorbar } }, frame.curvature),
    ];
    if (view.layout) scene.camera = view.layout.scene.camera;
    Plotly.react(view, traces, { scene, font, uirevision: "kept", margin: { l: 0, r: 0, t: 0, b: 0 }, legend: { x: 0.01, y: 0.99 } }, config);
  }

  const panel = () => document.getElementById("plots").appendChild(document.createElement("div"));
  const rule = (at, color, dash) => ({ type: "line", x0: at, x1: at, yref: "paper", y0: 0, y1: 1, line: { color, dash, width: 1 } });
  const layout = (title, axis, log, legend) => ({
    title: { text: title, x: 0.02, font: { size: 14 } }, font, colorway: palette, showlegend: legend, margin: { l: 58, r: 10, t: 34, b: 40 },
    legend: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" },
    xaxis: { title: { text: axis, standoff: 4 }, exponentformat: "e", zeroline: false }, yaxis: { type: log ? "log" : "linear", exponentformat: "e", nticks: 6 },
  });

  const panels = data.plots.map((plot) => {
    const element = panel();
    const traces = plot.lines.map((each) => ({ ...each, y: each.y.map((v) => (plot.log && !(v > 0) ? null : v)), mode: each.x.length > 80 ? "lines" : "lines+markers", marker: { size: 4 } }));
    const annotations = data.marks.map((mark) => ({ x: mark.at, yref: "paper", y: 0.95, text: mark.label, xanchor: "left", showarrow: false, font: { color: "#d55e00" } }));
    Plotly.newPlot(element, traces, { ...layout(plot.title, plot.axis, plot.log, true), annotations }, config);
    return element;
  });
  const along = panel();

  function show() {
    const frame = frames[slider.value];
    document.getElementById("label").textContent = frame.label;
    show3d(frame);
    panels.forEach((element) => Plotly.relayout(element, { shapes: [rule(frame.at, "#7a8591", "dot"), ...data.marks.map((mark) => rule(mark.at, "#d55e00", "dash"))] }));
    const s = frame.curvature.map((_, n) => n * frame.length / (frame.curvature.length - 1));
    Plotly.react(along, [{ x: s, y: frame.curvature, mode: "lines" }], layout("Curvature along the curve", "arclength", false, false), config);
  }

  slider.max = frames.length - 1;
  slider.value = frames.length - 1;
  slider.addEventListener("input", show);
  show();
})();
