"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const offline = "ShelterPlan is not answering. If it was restarted, open the new address that it printed.";

// The content security policy allows styles set from a script, and none written in the page.
function applyStyles(root) {
  for (const element of all("[data-style]", root)) element.style.cssText = element.dataset.style;
}

function post(form, body, signal) {
  return fetch(form.getAttribute("action"), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ version: Number(form.dataset.version), ...body }),
    signal,
  });
}

function editor(form, collect) {
  const status = form.querySelector("[role=status]");
  const say = (text, kind = "") => Object.assign(status, { textContent: text, className: kind });
  const fields = () => all("tbody tr", form).map(row => all("input", row));
  let dirty = false;
  const touch = () => { dirty = true; say("Not saved yet."); };
  form.addEventListener("input", event => { if (!event.target.matches("[data-filter]")) touch(); });
  addEventListener("beforeunload", event => { if (dirty) event.preventDefault(); });
  form.addEventListener("submit", async event => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    const response = await post(form, collect()).catch(() => null);
    if (response?.ok) {
      dirty = false;
      // By row and column, because a saved table can come back with fewer columns.
      const columns = fields().map(inputs => inputs.indexOf(document.activeElement));
      const row = columns.findIndex(column => column >= 0);
      sessionStorage.setItem("saved", JSON.stringify([row, columns[row]]));
      location.reload();
    } else {
      say(response ? await response.text() : `Nothing was saved. ${offline}`, "failed");
      form.ariaBusy = null;
    }
  });
  const focused = sessionStorage.getItem("saved");
  if (focused !== null) {
    sessionStorage.removeItem("saved");
    say("Saved.", "saved");
    const [row, column] = JSON.parse(focused);
    (fields()[row]?.[column] ?? form.querySelector("button")).focus();
  }
  return touch;
}

function tableEditor(form) {
  const body = form.querySelector("tbody");
  const blank = form.querySelector("template").content.firstElementChild;
  const touch = editor(form, () => ({
    header: all("th[data-name]", form).map(th => th.querySelector("input")?.value ?? th.dataset.name),
    rows: [...body.rows].map(row => all("input", row).map(input => input.value)),
  }));
  const field = label => Object.assign(document.createElement("input"), { className: "m", ariaLabel: label });
  const addRow = () => body.appendChild(blank.cloneNode(true));

  // A block copied from a spreadsheet has tabs between its cells, and a line for each row.
  body.addEventListener("paste", event => {
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const rows = [...body.rows].filter(row => !row.hidden);
    const top = rows.indexOf(event.target.closest("tr"));
    const left = all("input", rows[top]).indexOf(event.target);
    const lines = text.split(/\r?\n/).map(line => line.split("\t"));
    if (lines.some(cells => left + cells.length > all("input", blank).length)) return alert("The block is wider than the table from here. Add a column, or paste further left.");
    lines.forEach((cells, down) => {
      const inputs = all("input", rows[top + down] ?? addRow());
      cells.forEach((cell, across) => { inputs[left + across].value = cell; });
    });
    touch();
  });

  form.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add-row]")) {
      addRow().querySelector("input").focus();
    } else if (target.matches("[data-remove]")) {
      const row = target.closest("tr");
      (row.nextElementSibling?.querySelector("[data-remove]") ?? form.querySelector("[data-add-row]")).focus();
      row.remove();
      touch();
    } else if (target.matches("[data-add-column]")) {
      const heading = Object.assign(document.createElement("th"), { scope: "col" });
      heading.dataset.name = "";
      all("th[data-name]", form).at(-1).after(heading);
      heading.appendChild(field("Name of the new column")).focus();
      for (const row of [...body.rows, blank]) row.insertCell(heading.cellIndex).append(field("New column"));
    }
  });

  form.querySelector("[data-filter]").addEventListener("input", ({ target }) => {
    const wanted = target.value.toLowerCase();
    for (const row of body.rows) row.hidden = !all("input", row).some(input => input.value.toLowerCase().includes(wanted));
  });

  // Up and down move between rows as in a spreadsheet, except where they open a list of choices.
  body.addEventListener("keydown", event => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.target.list) return;
    const cell = event.target.closest("td");
    const rows = [...body.rows].filter(row => !row.hidden);
    (rows[rows.indexOf(cell.parentElement) + step] ?? (step > 0 ? addRow() : null))?.cells[cell.cellIndex].firstElementChild.focus();
    event.preventDefault();
  });
}

function gridEditor(form) {
  editor(form, () => ({
    lines: all("tr[data-attribute]", form)
      .filter(row => all("input", row).some(box => box.checked !== box.defaultChecked))
      .map(row => ({ ...row.dataset, accepted: all("input:checked", row).map(box => box.value) })),
  }));
}

function whatIf(form) {
  const answer = document.getElementById("what-if-answer");
  let asking, timer;
  async function ask() {
    const mine = asking = new AbortController();
    const change = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, Math.trunc(Number(value))]));
    try {
      const response = await post(form, change, mine.signal);
      const text = response.status === 204 ? "A newer question in another tab took this one's place. Move a control to ask again." : await response.text();
      if (response.status === 200) answer.innerHTML = text;
      else answer.replaceChildren(Object.assign(document.createElement("p"), { className: "empty failed", textContent: text }));
      applyStyles(answer);
    } catch {
      if (mine.signal.aborted) return;
      answer.textContent = offline;
    }
    answer.ariaBusy = null;
  }
  function changed() {
    asking?.abort();
    answer.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(ask, 120);
    setTimeout(() => { for (const label of all("[data-for]", form)) label.textContent = form.elements[label.dataset.for].value + label.dataset.unit; });
  }
  form.addEventListener("input", changed);
  form.addEventListener("reset", changed);
  form.addEventListener("submit", event => event.preventDefault());
  changed();
}

async function watch(panel) {
  const [bar, status] = [panel.querySelector("progress"), panel.querySelector("[role=status]")];
  const progress = await fetch(panel.dataset.progress).then(response => response.json()).catch(() => null);
  if (progress && !progress.active) return location.reload();
  status.textContent = progress?.text ?? offline;
  if (progress?.done == null) bar.removeAttribute("value");
  else bar.value = progress.done;
  setTimeout(watch, progress ? 400 : 3000, panel);
}

applyStyles(document);
all("[data-editor=table]").forEach(tableEditor);
all("[data-editor=grid]").forEach(gridEditor);
all("[data-what-if]").forEach(whatIf);
all("[data-progress]").forEach(watch);

for (const form of all("[data-confirm]")) {
  form.addEventListener("submit", event => { if (!confirm(form.dataset.confirm)) event.preventDefault(); });
}

for (const form of all("[data-busy]")) {
  form.addEventListener("submit", ({ submitter }) => { submitter.textContent = form.dataset.busy; });
}

for (const input of all("input[data-most]")) {
  input.addEventListener("change", () => {
    const megabytes = [...input.files].reduce((sum, file) => sum + file.size, 0) / 2 ** 20;
    input.setCustomValidity(megabytes > input.dataset.most ? `The app takes up to ${input.dataset.most} MB. Zip the files, or use the command line.` : "");
  });
}
