// A chart is laid out by the browser, as boxes and text. This traces it into plain SVG, so that every kind of chart
// has one drawing and not two. It uses no HTML and no style sheet, which Word and PowerPoint would leave out.
function chartPicture(figure, caption) {
  const captionHeight = 26;
  const svg = svgElement("svg", { "font-family": "Arial, 'Liberation Sans', sans-serif", role: "img" });

  // The class gives it the same width in every window. It is gone again before the page is next drawn.
  figure.classList.add("tracing");
  const origin = figure.getBoundingClientRect();
  const width = figure.scrollWidth;
  const height = Math.ceil(origin.height) + captionHeight;

  function placed(box) {
    return { x: box.x - origin.x, y: box.y - origin.y, width: box.width, height: box.height };
  }

  function add(tag, attributes, text = "") {
    svg.append(svgElement(tag, attributes, text));
  }

  function traceBox(element, style) {
    const box = placed(element.getBoundingClientRect());
    const rx = Math.min(parseFloat(style.borderTopLeftRadius), box.height / 2);
    if (isVisible(style.backgroundColor)) add("rect", { ...box, rx, fill: style.backgroundColor });

    const edges = {
      Top: { x1: box.x, y1: box.y, x2: box.x + box.width, y2: box.y },
      Bottom: { x1: box.x, y1: box.y + box.height, x2: box.x + box.width, y2: box.y + box.height },
      Left: { x1: box.x, y1: box.y, x2: box.x, y2: box.y + box.height },
      Right: { x1: box.x + box.width, y1: box.y, x2: box.x + box.width, y2: box.y + box.height },
    };
    const pen = side => ({
      stroke: style[`border${side}Color`],
      "stroke-width": parseFloat(style[`border${side}Width`]),
    });
    const sides = Object.keys(edges).filter(side => pen(side)["stroke-width"] > 0);
    if (sides.length === 4) {
      add("rect", { ...box, rx, fill: "none", ...pen("Top") });
    } else {
      sides.forEach(side => add("line", { ...edges[side], ...pen(side) }));
    }

    if (element.matches(".whisker")) {
      const middle = box.y + box.height / 2;
      add("line", { ...edges.Top, y1: middle, y2: middle, ...pen("Left") });
    }
  }

  // The page's own SVG runs from 0 to 100 each way, and is stretched to fit.
  function traceShapes(drawing) {
    const box = placed(drawing.getBoundingClientRect());
    const moved = (_, x, y) => `${rounded(box.x + (x * box.width) / 100)},${rounded(box.y + (y * box.height) / 100)}`;
    for (const shape of drawing.children) {
      const style = getComputedStyle(shape);
      const points = shape.hasAttribute("d") ? "d" : "points";
      add(shape.tagName, {
        [points]: shape.getAttribute(points).replace(/(-?[\d.]+),(-?[\d.]+)/g, moved),
        fill: style.fill,
        stroke: style.stroke,
        opacity: style.opacity,
        "stroke-width": parseFloat(style.strokeWidth),
        "stroke-dasharray": style.strokeDasharray.replaceAll("px", ""),
      });
    }
  }

  function traceText(node, style) {
    const size = parseFloat(style.fontSize);
    const font = { fill: style.color, "font-size": size, "font-weight": style.fontWeight >= 600 ? "bold" : "normal" };
    const isUpright = style.writingMode === "horizontal-tb";

    // Letters stand about a third of their size below the middle of their line.
    const baseline = 0.35 * size;
    for (const line of linesOf(node, isUpright)) {
      const box = placed(line.box);
      const x = isUpright ? box.x : box.x + box.width / 2 + baseline;
      const y = isUpright ? box.y + box.height / 2 + baseline : box.y + box.height;
      const turn = isUpright ? {} : { transform: `rotate(-90 ${rounded(x)} ${rounded(y)})` };
      add("text", { x, y, ...font, ...turn }, line.text);
    }
  }

  function trace(element) {
    const style = getComputedStyle(element);
    if (style.display === "none") return;
    if (element.matches("svg")) return traceShapes(element);

    traceBox(element, style);
    for (const node of element.childNodes) {
      if (node instanceof Element) trace(node);
      if (node instanceof Text) traceText(node, style);
    }
  }

  add("title", {}, figure.querySelector("h3").textContent);
  add("rect", { width, height, fill: "#fff" });
  [...figure.children].forEach(trace);
  const left = placed(figure.querySelector("h3").getBoundingClientRect()).x;
  add("text", { x: left, y: height - 12, fill: "#4d5b6a", "font-size": 11 }, caption);
  figure.classList.remove("tracing");

  svg.setAttribute("width", width);
  svg.setAttribute("height", height);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

// A text as the browser has broken it into lines, each with its box.
function linesOf(node, isUpright) {
  const lines = [];
  const range = new Range();
  let start = node.data.search(/\S/);
  for (let end = start + 1; start >= 0 && end <= node.length; end++) {
    range.setStart(node, start);
    range.setEnd(node, Math.min(end + 1, node.length));
    const isLast = end === node.length;
    if (isLast || (isUpright && wraps(range))) {
      range.setEnd(node, end);
      lines.push({ text: range.toString().replace(/\s+/g, " ").trim(), box: range.getClientRects()[0] });
      start = end;
    }
  }

  return lines.filter(line => line.text !== "" && line.box);
}

function wraps(range) {
  const boxes = [...range.getClientRects()];
  return boxes.length > 1 && boxes.at(-1).top >= boxes[0].top + boxes[0].height / 2;
}

function isVisible(colour) {
  return colour !== "rgba(0, 0, 0, 0)";
}

function rounded(value) {
  return typeof value === "number" ? Math.round(value * 100) / 100 : value;
}

function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, rounded(value));
  }

  // XML cannot hold control characters, which a name may have.
  element.textContent = text.replace(/\p{Cc}|[\uFFFE\uFFFF]/gu, "?");
  return element;
}
