// Takes the docs' pictures of reports. Usage: node pictures.mjs RESULTS IMAGES
import { pathToFileURL } from "node:url";
import { launch } from "./browser.mjs";

const [results, images] = process.argv.slice(2);
const panel = { width: 440, height: 330 };
const views = [
  { name: "cone", caption: "the paper's conical sheet", hide: ["surface", "obstacle"] },
  { name: "mesh-lath", caption: "a lath on a mesh", hide: [] },
  { name: "trefoil", caption: "a knot that presses on itself", hide: [] },
];

const browser = await launch();

async function open(name, viewport, deviceScaleFactor) {
  const page = await browser.newPage({ viewport, deviceScaleFactor });
  page.setDefaultTimeout(120_000);
  await page.goto(pathToFileURL(`${results}/${name}/report.html`).href);
  return page;
}

async function figure({ name, caption, hide }) {
  const page = await open(name, { width: 1400, height: 900 }, 2);
  const size = `width: ${panel.width}px; height: ${panel.height}px`;
  await page.addStyleTag({ content: `#stage { ${size}; border: 0 } #overlay :not(.tag), .modebar { display: none }` });
  for (const layer of hide) await page.locator("#layers").getByRole("button", { name: layer, exact: true }).click();
  await page.setViewportSize({ width: 1401, height: 900 });
  await page.waitForFunction((width) => document.querySelector("#view .main-svg").clientWidth === width, panel.width);
  const png = (await page.locator("#stage").screenshot()).toString("base64");
  await page.close();
  return `<div><img style="${size}; display: block" src="data:image/png;base64,${png}">${caption}</div>`;
}

const figures = [];
for (const view of views) figures.push(await figure(view));
const strip = await browser.newPage({ viewport: { width: views.length * panel.width, height: panel.height + 36 } });
await strip.setContent(
  `<body style="margin: 0; display: flex; font: 17px system-ui; color: #46525e; text-align: center">${figures.join("")}`);
await strip.screenshot({ path: `${images}/examples.png` });

await (await open("lath", { width: 1280, height: 830 }, 1)).screenshot({ path: `${images}/lath.png` });
await browser.close();
