"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { chart, routes } = data;
const nodeCount = chart.x.length;
const hasDepot = data.depot >= 0;

const nameOf = (node) => (data.ids?.length ? data.ids[node] : String(node));
const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

const twoDecimals = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 });
const fourDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const amount = (value) => (Math.abs(value) < 10 ? fourDigits : twoDecimals).format(value);
// Costs that are not all whole keep their decimals, so that columns line up.
const meanLeg = routes.reduce((sum, { cost }) => sum + cost, 0) / nodeCount;
const wholeCosts = data.legs.every((legs) => legs.every(Number.isInteger));
const costDecimals = wholeCosts ? 0 : clamp(2 - Math.floor(Math.log10(meanLeg)), 2, 20);
const costText = new Intl.NumberFormat("en-US", { minimumFractionDigits: costDecimals, maximumFractionDigits: costDecimals }).format;
const howMany = (count, noun) => `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

// roundStep is the largest 1, 2 or 5 times a power of ten that fits in length.
function roundStep(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((factor) => factor * power <= length) ?? 1);
}

// All text enters the page through these two, as text nodes and never as markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// For each node, its route and its place on that route's path. The depot's route is -1.
const routeOf = new Int32Array(nodeCount).fill(-1);
const placeOf = new Int32Array(nodeCount);
const firstPlace = hasDepot ? 1 : 0;
routes.forEach(({ path, stops }, index) => {
  for (let place = firstPlace; place < firstPlace + stops; place++) {
    routeOf[path[place]] = index;
    placeOf[path[place]] = place;
  }
});

const stopNumber = (place) => place + 1 - firstPlace;

function whereIs(node) {
  if (node === data.depot) return "Depot";
  const stop = `${amount(stopNumber(placeOf[node]))} of ${amount(routes[routeOf[node]].stops)}`;
  return hasDepot ? `Route ${routeOf[node] + 1}, stop ${stop}` : `Stop ${stop}`;
}
