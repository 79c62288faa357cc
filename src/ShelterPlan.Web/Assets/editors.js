// Saves what `collect` gives when the form is submitted. Returns a function that marks the form as unsaved.
function editor(form, collect) {
  const status = form.querySelector("[role=status]");
  let isDirty = false;

  function say(text, kind = "") {
    status.textContent = text;
    status.className = kind;
  }

  function touch() {
    isDirty = true;
    say("Not saved yet.");
  }

  async function save(event) {
    event.preventDefault();
    if (form.ariaBusy === "true") return;

    form.ariaBusy = "true";
    const response = await post(form, collect()).catch(() => null);
    if (response?.ok) {
      isDirty = false;
      rememberFocus(form);
      location.reload();
      return;
    }

    say(response ? await response.text() : `Nothing was saved. ${offline}`, "failed");
    form.ariaBusy = null;
  }

  form.addEventListener("submit", save);
  form.addEventListener("input", event => {
    if (!event.target.matches("[data-filter]")) touch();
  });
  addEventListener("beforeunload", event => {
    if (isDirty) event.preventDefault();
  });
  if (restoreFocus(form)) say("Saved.", "saved");
  return touch;
}

function inputsByRow(form) {
  return all("tbody tr", form).map(row => all("input", row));
}

// By row and column, because a saved table can come back with fewer columns.
function rememberFocus(form) {
  const columns = inputsByRow(form).map(inputs => inputs.indexOf(document.activeElement));
  const row = columns.findIndex(column => column >= 0);
  sessionStorage.setItem("saved", JSON.stringify([row, columns[row]]));
}

// False unless the page was loaded by a save.
function restoreFocus(form) {
  const remembered = sessionStorage.getItem("saved");
  if (remembered === null) return false;

  sessionStorage.removeItem("saved");
  const [row, column] = JSON.parse(remembered);
  const field = inputsByRow(form)[row]?.[column] ?? form.querySelector("button");
  field.focus();
  return true;
}

function tableEditor(form) {
  const body = form.querySelector("tbody");
  const blank = form.querySelector("template").content.firstElementChild;
  const touch = editor(form, () => ({
    header: all("th[data-name]", form).map(th => th.querySelector("input")?.value ?? th.dataset.name),
    rows: inputsByRow(form).map(inputs => inputs.map(input => input.value)),
  }));

  const shownRows = () => [...body.rows].filter(row => !row.hidden);
  const addRow = () => body.appendChild(blank.cloneNode(true));
  const newField = label => create("input", { className: "m", ariaLabel: label });

  function removeRow(row) {
    const next = row.nextElementSibling?.querySelector("[data-remove]") ?? form.querySelector("[data-add-row]");
    next.focus();
    row.remove();
    touch();
  }

  function addColumn() {
    const heading = create("th", { scope: "col" });
    heading.dataset.name = "";
    all("th[data-name]", form).at(-1).after(heading);
    heading.appendChild(newField("Name of the new column")).focus();
    for (const row of [...body.rows, blank]) {
      row.insertCell(heading.cellIndex).append(newField("New column"));
    }
  }

  // A block copied from a spreadsheet has tabs between its cells, and a line for each row.
  function paste(event) {
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(text)) return;

    event.preventDefault();
    const rows = shownRows();
    const top = rows.indexOf(event.target.closest("tr"));
    const left = all("input", rows[top]).indexOf(event.target);
    const lines = text.split(/\r?\n/).map(line => line.split("\t"));
    const room = all("input", blank).length - left;
    if (lines.some(cells => cells.length > room)) {
      alert("The block is wider than the table from here. Add a column, or paste further left.");
      return;
    }

    for (const [down, cells] of lines.entries()) {
      const inputs = all("input", rows[top + down] ?? addRow());
      for (const [across, cell] of cells.entries()) {
        inputs[left + across].value = cell;
      }
    }

    touch();
  }

  function filter(text) {
    const holdsText = input => input.value.toLowerCase().includes(text.toLowerCase());
    for (const row of body.rows) {
      row.hidden = !all("input", row).some(holdsText);
    }
  }

  // Up and down move between rows as in a spreadsheet, except where they open a list of choices.
  function move(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.target.list) return;

    event.preventDefault();
    const cell = event.target.closest("td");
    const rows = shownRows();
    let next = rows[rows.indexOf(cell.parentElement) + step];
    if (!next && step > 0) next = addRow();
    next?.cells[cell.cellIndex].firstElementChild.focus();
  }

  body.addEventListener("paste", paste);
  body.addEventListener("keydown", move);
  form.querySelector("[data-filter]").addEventListener("input", event => filter(event.target.value));
  form.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add-row]")) addRow().querySelector("input").focus();
    if (target.matches("[data-remove]")) removeRow(target.closest("tr"));
    if (target.matches("[data-add-column]")) addColumn();
  });
}

function gridEditor(form) {
  const hasChanged = row => all("input", row).some(box => box.checked !== box.defaultChecked);
  const lineOf = row => ({ ...row.dataset, accepted: all("input:checked", row).map(box => box.value) });
  editor(form, () => ({ lines: all("tr[data-attribute]", form).filter(hasChanged).map(lineOf) }));
}
