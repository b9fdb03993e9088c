// The plots. Their legends are part of the page, below them, so they wrap and nothing can cover them.
const palette = ["#1f6fd0", "#d9530b", "#0b9463", "#c2449b", "#b98500", "#3aa6d9", "#6b4fd8", "#55626f"];
const shades = { contact: "#ff7a29", "self-contact": "#e964b8", unstable: "#e5484d", "not solved": "#7a8591" };
const tint = (label) => shades[label] ?? "#d9530b";
const fullHeight = { yref: "paper", y0: 0, y1: 1, layer: "below" };
const rule = (at, color, dash) => ({ type: "line", x0: at, x1: at, ...fullHeight, line: { color, dash, width: 1.2 } });

const band = ({ label, from, to }) => (from === to ? rule(from, tint(label), shades[label] ? "solid" : "dash") : {
  type: "rect", x0: from, x1: to, ...fullHeight, fillcolor: tint(label), opacity: 0.14, line: { width: 0 },
});

function makePlot(parent) {
  const graph = element("div"), legend = element("div", { className: "legend" }), hidden = new Set();
  const figure = parent.appendChild(element("figure", {}, graph, legend));

  // A picture has no page about it, so it gets Plotly's own legend.
  const picture = () => Plotly.downloadImage(
    { data: graph.data, layout: { ...graph.layout, showlegend: true, legend: { x: 1.08 } } },
    { format: "png", width: 900, height: 400, scale: 2, filename: graph.layout.title.text },
  );
  const save = { name: "save", title: "Download as PNG", icon: Plotly.Icons.camera, click: picture };
  const config = { displaylogo: false, responsive: true, modeBarButtons: [[save, "zoom2d", "pan2d", "autoScale2d"]] };

  // A stroke of its own tells what a part of a branch is: stable, unstable, a jump, or an event.
  const stroked = (stroke, color) => [{}, ...["solid", "7px,5px", "2px,4px"].map((dash) => ({ mode: "lines", line: { color, dash, width: 2 } })),
    { mode: "markers", marker: { color, size: 9 } }][stroke ?? 0];

  function draw({ title, axis, ordinate, log, lines, fromZero }, happenings) {
    const traces = lines.map((line, n) => ({
      mode: fromZero || line.x.length > 80 ? "lines" : "lines+markers", marker: { size: 5 }, visible: !hidden.has(line.name),
      // Lines often coincide, as the forces at both ends do, so the later ones are broken.
      line: { color: palette[n % palette.length], width: 2, dash: ["solid", "6px,4px", "2px,3px"][n % 3] },
      ...stroked(line.stroke, palette[n % palette.length]), ...line, y: line.y.map((v) => (log && !(v > 0) ? null : v)),
    }));
    const grid = { gridcolor: "#e8ecf1", zerolinecolor: "#b5bfca", ticks: "outside", ticklen: 3, tickcolor: "#fff" };
    const scale = { ...grid, exponentformat: "e", hoverformat: fromZero ? ".5~g" : ".8~g", rangemode: fromZero ? "tozero" : "normal" };
    const events = happenings.filter(({ label }) => !shades[label]), [low, high] = extent(lines[0].x);
    const annotations = events.slice(0, 6).map(({ label, from }, n) => ({
      x: from, y: 1 - 0.12 * (n % 3), yref: "paper", yanchor: "top", xanchor: from > (low + high) / 2 ? "right" : "left",
      text: label, showarrow: false, font: { color: tint(label) },
    }));
    const second = lines.some((line) => line.yaxis), range = fromZero ? [low, high] : undefined;
    Plotly.react(graph, traces, {
      title: { text: title, x: 0, xref: "container", y: 1, yanchor: "top", pad: { t: 8 }, font: { size: 14 } }, font, showlegend: false,
      margin: { l: 56, r: fromZero ? 54 : 12, t: 30, b: 36 }, hovermode: ordinate ? "closest" : "x",
      annotations, shapes: happenings.map(band),
      xaxis: { ...scale, rangemode: "normal", title: { text: axis, standoff: 2 }, zeroline: false, range },
      yaxis: { ...scale, type: log ? "log" : "linear", nticks: 5, automargin: true, title: { text: ordinate ?? "", standoff: 4 } },
      ...(second
        ? { yaxis2: { ...scale, overlaying: "y", side: "right", nticks: 5, showgrid: false, color: palette[1], automargin: true } }
        : {}),
    }, config);

    const toggle = (name, n) => (isOn) => {
      if (isOn) hidden.delete(name); else hidden.add(name);
      Plotly.restyle(graph, { visible: isOn }, n);
    };
    const chips = lines.map(({ name }, n) => chip(name, palette[n % palette.length], !hidden.has(name), toggle(name, n)));
    const keys = [...new Set(happenings.map(({ label }) => label))].filter((label) => shades[label] && (second || !fromZero));
    const key = (label) => element("span", {}, element("i", { style: `background: ${tint(label)}; opacity: .35` }), label);
    legend.replaceChildren(...(lines.length === 1 && lines[0].name === title.toLowerCase() ? [] : chips), ...keys.map(key));
  }

  return { figure, graph, draw };
}

// A plot along the run, with a rule at the state in view.
function makeRunPlot(parent, plot) {
  const happenings = plot.ordinate ? [] : data.happenings, { graph, draw } = makePlot(parent), bands = happenings.map(band);
  const level = (at) => ({ ...rule(0, "#7a8591", "dot"), xref: "paper", x1: 1, yref: "y", y0: at, y1: at });
  draw(plot, happenings);
  return {
    graph,
    placeOf: ({ x, y }) => (plot.ordinate ? y : x),
    mark: (at) => Plotly.relayout(graph, { shapes: [...bands, plot.ordinate ? level(at) : rule(at, "#7a8591", "dot")] }),
  };
}

// The plots along the curve. One that does not apply to a state is left out while that is in view.
function makeCurvePlots(parent, pointAt) {
  const titles = { curvature: "Curvature", tension: "Tension", "contact force": "Contact force", twist: "Twist", stress: "Stress" };
  const plots = Object.keys(titles).map((name) => ({ name, ...makePlot(parent) }));
  return (frame) => plots.forEach(({ name, figure, graph, draw }) => {
    const find = (wanted) => frame.along.find((each) => each.name === wanted), isNew = !graph.layout;
    figure.hidden = !find(name);
    if (figure.hidden) return;
    const lines = name !== "contact force" ? [find(name)]
      : [{ ...find(name), name: "per length" }, { ...find("summed"), name: "summed from s = 0, on the right", yaxis: "y2" }];
    draw({ title: titles[name], axis: `arclength s${frame.plotted && ` along ${frame.plotted}`}`, lines, fromZero: true }, frame.zones);
    if (!isNew) return;
    graph.on("plotly_hover", ({ points }) => pointAt(points[0].x));
    graph.on("plotly_unhover", () => pointAt(null));
  });
}

