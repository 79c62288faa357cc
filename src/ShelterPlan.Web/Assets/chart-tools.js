// Gives every chart its buttons, to save it as a picture and to copy its figures.
function addChartTools(root) {
  for (const figure of all(".figure:has(.bars, .plot, .flow, .grid)", root)) {
    const title = figure.querySelector("h3").textContent;
    const status = create("span", { className: "note", role: "status" });
    const picture = () => chartPicture(figure, document.querySelector(".printed").textContent);
    const actions = {
      "Save as PNG": async () => download(await asPng(picture()), title, "png"),
      "Save as SVG": () => download(picture(), title, "svg"),
      "Copy the figures": () => copyFigures(figure, status),
    };
    const tools = create("div", { className: "chart-tools", role: "group", ariaLabel: `The chart “${title}”` });
    for (const [textContent, act] of Object.entries(actions)) {
      tools.append(create("button", { type: "button", className: "quiet", textContent, onclick: act }));
    }

    tools.append(status);
    figure.append(tools);
  }
}

async function asPng(svg) {
  // Twice as many pixels keep it sharp in print.
  const scale = 2;
  const image = create("img", { src: URL.createObjectURL(svg) });
  await image.decode();
  const canvas = new OffscreenCanvas(scale * image.width, scale * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

function download(blob, title, extension) {
  const name = title.match(/[\p{L}\p{N}]+/gu).join("-").slice(0, 80);
  create("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}` }).click();
}

// A run that an earlier version saved has only the table on its page.
function figuresOf(figure) {
  const given = figure.querySelector("[data-figures]");
  if (given) return JSON.parse(given.dataset.figures);

  return all("details tr", figure).map(row => [...row.cells].map(cell => cell.textContent));
}

async function copyFigures(figure, status) {
  const rows = figuresOf(figure);
  if (rows.length === 0) {
    status.textContent = "Its figures are under the same chart, further down.";
    return;
  }

  try {
    await navigator.clipboard.writeText(writeBlock(rows));
    status.textContent = "Copied. Paste them into a spreadsheet.";
  } catch {
    status.textContent = "The browser did not allow that. The download for Excel has these figures.";
  }
}
