// Ties the view, the table and the plots to the slider.
const slider = byId("slider"), colour = byId("colour"), mode = byId("mode");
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

// The same mode stays chosen while the slider moves. At first it is the lowest.
function showModes({ modes }) {
  const chosen = mode.length > 1 ? mode.selectedIndex : 1;
  mode.replaceChildren(new Option("none"), ...modes.map(({ name }) => new Option(name)));
  mode.selectedIndex = Math.min(chosen, modes.length);
  mode.parentElement.hidden = modes.length === 0;
  view.swing(modes[mode.selectedIndex - 1]);
}

function show() {
  const frame = data.frames[slider.value];
  byId("label").textContent = frame.label;
  view.show(frame, colour.value);
  showModes(frame);
  showForces(frame);
  showAlong(frame);
  runPlots.forEach((plot) => plot.mark(frame.at));
}

runPlots.forEach(({ graph, placeOf }) => graph.on("plotly_click", ({ points: [point] }) => {
  const distances = data.frames.map((frame) => Math.abs(frame.at - placeOf(point)));
  slider.value = distances.indexOf(Math.min(...distances));
  show();
}));

// Only the view follows each frame. The plots catch up where it stops.
let playing = null;
function play(isOn) {
  clearInterval(playing);
  byId("play").textContent = isOn ? "Stop" : "Play";
  playing = !isOn ? null : setInterval(() => {
    slider.value = (+slider.value + 1) % data.frames.length;
    byId("label").textContent = data.frames[slider.value].label;
    view.show(data.frames[slider.value], colour.value);
    if (slider.value === slider.max) play(false);
  }, 80);
  if (isOn) view.swing(undefined); else show();
}

byId("play").hidden = data.frames.length < 2;
byId("play").addEventListener("click", () => play(playing === null));
slider.max = data.frames.length - 1;
slider.value = slider.max;
slider.addEventListener("input", show);
colour.addEventListener("change", show);
mode.addEventListener("change", show);
show();
