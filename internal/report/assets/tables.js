
const ROWS_PER_PAGE = 200;

// A listing is { count, columns }, and a column is { title, cell(row), className }.

function swatch(colour) {
  return element("span", { className: "swatch", style: `background: ${colour}` });
}

function gauge(share, colour) {
  const full = percent(share);
  return element("span", { className: "gauge", title: full, style: `background: linear-gradient(90deg, ${colour} ${full}, var(--rule) 0)` });
}

function routeListing() {
  const columns = [
    { title: "Route", cell: (row) => [swatch(routes[row].colour), row + 1] },
    { title: "Stops", cell: (row) => amount(routes[row].stops) },
    { title: "Cost", cell: (row) => costText(routes[row].cost) + data.unit },
    data.lengthLimit > 0 && { title: "Length", cell: (row) => amount(routes[row].length) },
    hasDepot && { title: "Load", cell: (row) => [amount(routes[row].load), gauge(routes[row].load / data.capacity || 0, routes[row].colour)] },
  ];
  return { count: routes.length, columns: columns.filter(Boolean) };
}

function stopListing(index) {
  const { path, stops } = routes[index], legs = data.legs[index];
  const runningTotals = (values) => { let sum = 0; return values.map((value) => (sum += value)); };
  const costs = runningTotals([0, ...legs]);
  const loads = hasDepot && runningTotals(path.map((node) => data.demands[node]));
  const isStop = (place) => place >= firstPlace && place < firstPlace + stops;
  const columns = [
    { title: "#", cell: (place) => (isStop(place) ? amount(stopNumber(place)) : place ? "End" : "Start") },
    { title: "Stop", className: "name", cell: (place) => nameOf(path[place]) },
    hasDepot && { title: "Demand", cell: (place) => (isStop(place) ? amount(data.demands[path[place]]) : "") },
    hasDepot && { title: "Load", cell: (place) => amount(loads[place]) },
    { title: "Leg", cell: (place) => (place ? costText(legs[place - 1]) : "") },
    { title: data.unit ? `Total${data.unit}` : "Total", cell: (place) => costText(costs[place]) },
  ];
  return { count: path.length, columns: columns.filter(Boolean) };
}

function table({ columns, count }, from = 0, to = count) {
  const body = element("tbody", {});
  for (let row = from; row < to; row++) {
    body.append(element("tr", {}, ...columns.map(({ cell, className = "" }) => element("td", { className }, ...[cell(row)].flat()))));
  }
  const titles = columns.map(({ title, className = "" }) => element("th", { scope: "col", className }, title));
  return element("table", {}, element("thead", {}, element("tr", {}, ...titles)), body);
}

// PagedTable shows a listing a page at a time, and calls pick(row) for a click or Enter.
class PagedTable {
  constructor(host, listing, pick) {
    Object.assign(this, { host, listing, pick, current: -1 });
    this.turnTo(0);
  }

  turnTo(from) {
    const { count } = this.listing, to = Math.min(count, from + ROWS_PER_PAGE), shown = table(this.listing, from, to);
    Object.assign(this, { from, rows: [...shown.tBodies[0].rows], scroller: element("div", { className: "rows" }, shown) });
    this.rows.forEach((row, offset) => {
      row.tabIndex = offset ? -1 : 0;
      row.onclick = () => this.pick(from + offset);
      row.onkeydown = (event) => {
        const next = this.rows[offset + { ArrowDown: 1, ArrowUp: -1 }[event.key]];
        if (next) next.focus();
        else if (event.key === "Enter" || event.key === " ") row.click();
        else return;
        event.preventDefault();
      };
    });
    this.host.replaceChildren(this.scroller);
    if (count > ROWS_PER_PAGE) {
      const turn = (label, start) => element("button", { disabled: start < 0 || start >= count, onclick: () => this.turnTo(start) }, label);
      this.host.append(element("div", { className: "pager" },
        turn("Previous", from - ROWS_PER_PAGE), `Rows ${amount(from + 1)}–${amount(to)} of ${amount(count)}`, turn("Next", to)));
    }
    this.mark();
  }

  mark() {
    this.rows.forEach((row, offset) => row.setAttribute("aria-current", this.from + offset === this.current));
  }

  // select marks a row and scrolls the table, not the page, to it. -1 is none.
  select(row) {
    this.current = row;
    if (row >= 0 && !this.rows[row - this.from]) this.turnTo(row - (row % ROWS_PER_PAGE));
    this.mark();
    if (row < 0) return;
    const { scroller } = this, { offsetTop, offsetHeight } = this.rows[row - this.from], below = offsetTop - scroller.scrollTop;
    if (below < offsetHeight || below + offsetHeight > scroller.clientHeight) scroller.scrollTop = offsetTop - scroller.clientHeight / 2;
  }
}
