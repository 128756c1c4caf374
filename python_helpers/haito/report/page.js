// A chart needs its width, so it is drawn when its part of the page is first open.
function drawCharts(part) {
  for (const script of part.querySelectorAll(".chart > script")) {
    const chart = script.parentElement;
    const { data, layout } = JSON.parse(script.textContent);
    script.remove();
    Plotly.newPlot(chart, data, layout, { responsive: true, displayModeBar: false });
  }
}

function openTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (target instanceof HTMLDetailsElement) target.open = true;
}

// On a narrow screen each cell shows its own heading.
for (const table of document.querySelectorAll("table")) {
  const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  for (const cell of table.querySelectorAll("td")) cell.dataset.heading = headings[cell.cellIndex];
}
for (const part of document.querySelectorAll("details")) {
  part.addEventListener("toggle", () => part.open && drawCharts(part));
}
addEventListener("hashchange", openTarget);
openTarget();
document.querySelectorAll("section, details[open]").forEach(drawCharts);
