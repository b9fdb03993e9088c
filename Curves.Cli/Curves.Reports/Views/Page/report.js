// Ties the view, the table and the plots to the slider.
const slider = byId("slider"), colour = byId("colour");
const quantities = new Set(data.frames.flatMap((frame) => frame.along.map(({ name }) => name)).filter((name) => name !== "summed"));
colour.append(new Option("by contact", ""), ...[...quantities].map((name) => new Option(`by ${name}`, name)));

const view = makeView(byId("view"));
const showAlong = makeCurvePlots(byId("along"), view.pointAt);
const runPlots = ["lead", "plots"].flatMap((id) => data[id].map((plot) => makeRunPlot(byId(id), plot)));

function showForces({ forces }) {
  const row = (cells, tag) => element("tr", {}, ...cells.map((text, n) => element(n === 0 ? "th" : tag, {}, text)));
  const head = element("thead", {}, row(["Force on the curve", "size", ...axes], "th"));
  byId("forces").replaceChildren(head, element("tbody", {}, ...forces.map(({ cells }) => row(cells, "td"))));
  byId("forces").hidden = forces.length === 0;
}

function show() {
  const frame = data.frames[slider.value];
  byId("label").textContent = frame.label;
  view.show(frame, colour.value);
  showForces(frame);
  showAlong(frame);
  runPlots.forEach((plot) => plot.mark(frame.at));
}

runPlots.forEach(({ graph }) => graph.on("plotly_click", ({ points: [{ x }] }) => {
  const distances = data.frames.map((frame) => Math.abs(frame.at - x));
  slider.value = distances.indexOf(Math.min(...distances));
  show();
}));
slider.max = data.frames.length - 1;
slider.value = slider.max;
slider.addEventListener("input", show);
colour.addEventListener("change", show);
show();
