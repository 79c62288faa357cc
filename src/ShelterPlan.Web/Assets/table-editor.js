// Shows one page of a Sheet. Finding, pasting, undoing and saving work on all of it.
function tableEditor(form) {
  const stored = JSON.parse(form.querySelector("script").textContent);
  const sheet = new Sheet(stored);
  const table = form.querySelector("table");
  const control = name => form.querySelector(`[data-${name}]`);
  const asText = () => writeBlock([sheet.asEdit().header, ...sheet.asEdit().rows]);
  const { touch, savedAt } = saver(form, () => sheet.asEdit(), asText, showClashes);
  const isPreset = cell => stored.settings?.some(setting => setting.preset === cell);
  const isTyped = (cell, i) => cell && stored.header[i] !== "setting" && !isPreset(cell);
  const isEmpty = !stored.rows.some(row => row.some(isTyped));
  let showsAll = isEmpty;
  let page = 0;
  let found = [];
  let typingIn = null;
  let match = null;

  const known = (list, name) => list?.find(one => keyOf(one.name) === keyOf(name));
  const settingOf = row => known(stored.settings, sheet.cell(row, sheet.columnNamed("setting")));
  const numberOf = row => stored.headerRow + row + 1;
  const idOf = (row, column) => lettersOf(column) + numberOf(row);

  // The columns that are only offered come last, so showing them moves no other.
  function shownColumns() {
    const last = showsAll ? sheet.columns.length : sheet.columns.findLastIndex(column => !column.isOffered) + 1;
    return sheet.columns.slice(0, last);
  }

  function isUnusedSetting(row) {
    const setting = settingOf(row);
    return setting && !setting.isRequired && !sheet.cell(row, sheet.columnNamed("value"));
  }

  function find() {
    const text = control("filter").value.toLowerCase();
    const holdsText = row => sheet.rows[row].cells.some(cell => cell?.toLowerCase().includes(text));
    const isShown = row => (text ? holdsText(row) : showsAll || !isUnusedSetting(row));
    found = [...sheet.rows.keys()].filter(isShown);
  }

  function sizeOf(column, rows) {
    const least = known(stored.columns, sheet.columns[column].name)?.isText === false ? 0 : 10;
    const longest = Math.max(least, ...rows.map(row => sheet.cell(row, column).length));
    return ["s", "m", "l", "xl"][[9, 16, 28, Infinity].findIndex(limit => longest < limit)];
  }

  function quietButton(text, label, data) {
    const button = create("button", { type: "button", className: "quiet", textContent: text, ariaLabel: label });
    Object.assign(button.dataset, data);
    return button;
  }

  function heading({ name, was }, column) {
    const letters = lettersOf(column);
    const meaning = stored.columns.find(one => one.name === (stored.header[was] ?? name));
    const cell = create("th", { scope: "col", title: meaning?.note ?? "" });
    cell.append(create("small", { textContent: letters }));
    if (meaning) {
      cell.append(name);
      return cell;
    }

    const id = letters + stored.headerRow;
    const input = create("input", { id, className: "m", value: name, ariaLabel: `Name of column ${letters}` });
    input.dataset.heading = column;
    input.ariaInvalid = stored.wrong.includes(id) && name === stored.header[column] ? "true" : null;
    cell.append(input, quietButton("Remove", `Remove column ${letters}`, { removeColumn: column }));
    return cell;
  }

  function box(row, column, size) {
    const { name } = sheet.columns[column];
    const meaning = (name === "value" && settingOf(row)) || known(stored.columns, name);
    const input = create("input", { id: idOf(row, column), className: size, autocomplete: "off" });
    input.value = sheet.cell(row, column).replaceAll("\n", " ");
    input.ariaLabel = `${name || lettersOf(column)}, row ${numberOf(row)}`;
    const isWrong = sheet.rows[row].isAsSaved && stored.wrong.includes(idOf(sheet.rows[row].was, column));
    input.ariaInvalid = isWrong ? "true" : null;
    if (meaning?.hasList) input.setAttribute("list", `list-${meaning.name}`);
    Object.assign(input.dataset, { row, column });
    return input;
  }

  function line(row, sizes) {
    const tr = create("tr");
    tr.append(create("th", { scope: "row", textContent: numberOf(row) }));
    sizes.forEach((size, column) => tr.insertCell().append(box(row, column, size)));
    if (stored.settings) tr.append(create("td", { className: "text note", textContent: settingOf(row)?.note ?? "" }));
    tr.insertCell().append(quietButton("Remove", `Remove row ${numberOf(row)}`, { remove: row }));
    return tr;
  }

  function showControls() {
    const pages = Math.max(1, Math.ceil(found.length / stored.pageRows));
    const isFiltered = control("filter").value !== "";
    const hasMore = shownColumns().length < sheet.columns.length || (!isFiltered && found.length < sheet.rows.length);
    const rows = `${found.length.toLocaleString("en")} of ${sheet.rows.length.toLocaleString("en")} rows`;
    control("undo").ariaDisabled = !sheet.canUndo;
    control("redo").ariaDisabled = !sheet.canRedo;
    control("show-all").hidden = !hasMore;
    control("pages").hidden = pages === 1 && !isFiltered;
    control("page-name").textContent = `Page ${page + 1} of ${pages}${isFiltered ? `, with ${rows}` : ""}`;
  }

  function draw(focusId = document.activeElement.id) {
    page = Math.max(0, Math.min(page, Math.ceil(found.length / stored.pageRows) - 1));
    const rows = found.slice(page * stored.pageRows, (page + 1) * stored.pageRows);
    const columns = shownColumns();
    const head = create("tr");
    const plain = text => create("th", { scope: "col", textContent: text });
    head.append(plain("Row"), ...columns.map(heading), ...(stored.settings ? [plain("Meaning")] : []), plain("Remove"));
    table.tHead.replaceChildren(head);
    const sizes = columns.map((_, column) => sizeOf(column, rows));
    table.tBodies[0].replaceChildren(...rows.map(row => line(row, sizes)));
    showControls();
    typingIn = null;
    document.getElementById(focusId)?.focus();
  }

  // Turns to a cell's page, and shows it even if it is not among the rows that were found.
  function goTo(row, column) {
    if (row < sheet.rows.length && !found.includes(row)) found = [...found, row].sort((a, b) => a - b);
    page = Math.floor(found.indexOf(row) / stored.pageRows);
    draw(idOf(row, column));
  }

  function goToId(id) {
    const [, letters, number] = /^([A-Z]+)([0-9]+)$/.exec(id) ?? [];
    const column = sheet.columns.findIndex((_, i) => lettersOf(i) === letters);
    const row = number - stored.headerRow - 1;
    if (column < 0 || row < 0) return draw(id);
    showsAll ||= column >= shownColumns().length;
    goTo(Math.min(row, sheet.rows.length - 1), column);
  }

  function changed(text) {
    find();
    draw();
    touch(text);
  }

  function addRow(column = 0) {
    sheet.addRow();
    goTo(sheet.rows.length - 1, column);
  }

  function type({ target }) {
    const { row, column, heading } = target.dataset;
    if (heading !== undefined) sheet.nameColumn(Number(heading), target.value, typingIn === target);
    else sheet.put([[target.value]], [Number(row)], [Number(column)], typingIn === target);
    typingIn = target;
    showControls();
    touch();
  }

  // Why a block cannot be pasted, if it cannot.
  function refusalOf(block) {
    if (block.isTooWide) return "The block is wider than the table from here. Add a column, or paste further left.";
    if (block.lacking) {
      const { name, column } = block.lacking;
      return `The table has several rows for “${name}”. To tell them apart, paste the column “${column}” too.`;
    }

    if (control("filter").value && !block.isByName && block.lines.length > block.rows.length) {
      return "The block has more rows than are shown from here. Empty the box that finds rows, and paste again.";
    }
  }

  function paste(event) {
    const text = event.clipboardData.getData("text");
    const { row, column } = event.target.dataset;
    if (!/[\t\n]/.test(text) || row === undefined) return;
    event.preventDefault();
    const block = new Paste(sheet, stored.key, readBlock(text), { shown: found, row: +row, column: +column });
    const refusal = refusalOf(block);
    if (refusal) return alert(`${refusal} Nothing was pasted.`);

    const stray = `The first row looks like headings, but the table has no column “${block.strayHeading}”.`;
    const choices = "Choose Cancel, and copy it with this table's own headings. Choose OK to paste it as rows.";
    if (block.strayHeading && !confirm(`${stray} ${choices}`)) return;
    for (const { was, now, accept } of block.likelyRenames()) {
      const ways = "Choose OK to rename it, with all that belongs to it. Choose Cancel to keep both.";
      if (confirm(`The block has “${now}”, and not “${was}”. Is that a rename? ${ways}`)) accept();
    }

    const account = block.account();
    showsAll ||= block.columns.some(at => at >= shownColumns().length);
    sheet.put(block.lines, block.rows, block.columns);
    changed(account);
  }

  // Enter marks the next cell that has the text, and Escape goes to it.
  function findNext(event) {
    const text = event.target.value.toLowerCase();
    if (event.key === "Escape" && match) {
      event.preventDefault();
      document.getElementById(idOf(match.row, match.column))?.focus();
    }

    if (event.key !== "Enter" || !text) return;
    const matches = found.flatMap(row =>
      [...sheet.columns.keys()]
        .filter(column => sheet.cell(row, column).toLowerCase().includes(text))
        .map(column => ({ row, column })),
    );
    const last = matches.findIndex(one => one.row === match?.row && one.column === match?.column);
    match = event.shiftKey ? matches.at(Math.max(last, 0) - 1) : matches[(last + 1) % matches.length];
    if (!match) {
      control("match").textContent = "No match";
      return;
    }

    const id = idOf(match.row, match.column);
    control("match").textContent = `Match ${matches.indexOf(match) + 1} of ${matches.length}, in ${id}`;
    goTo(match.row, match.column);
    document.getElementById(id)?.classList.add("found");
    event.target.focus({ preventScroll: true });
  }

  // Each cell that another tab has saved otherwise is marked, with a button that takes its value.
  function showClashes(clashes) {
    const items = clashes.map(({ row, column, theirs, text }) => {
      const item = create("li", { textContent: text });
      if (row === null) return item;
      const at = column === null ? 0 : sheet.columnNamed(column);
      const id = idOf(row, at);
      item.prepend(create("a", { href: `#${id}`, textContent: column === null ? `Row ${numberOf(row)}` : id }), ": ");
      document.getElementById(id)?.classList.add("found");
      if (column === null) return item;

      const clashing = sheet.rows[row];
      function take() {
        // Rows may have been added or removed since.
        const now = clashing.was >= 0 ? sheet.rows.findIndex(one => one.was === clashing.was) : row;
        if (now >= 0) sheet.put([[theirs]], [now], [sheet.columnNamed(column)]);
        item.remove();
        changed();
        form.querySelector("button").focus();
      }

      const textContent = `Use the other tab's value in ${id}`;
      item.append(" ", create("button", { type: "button", textContent, onclick: take }));
      return item;
    });
    control("clashes").replaceChildren(...items);
  }

  // Enter, up and down move between rows as in a spreadsheet, except where the arrows open a list of choices.
  function move(event) {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (!step || (event.target.list && event.key !== "Enter") || event.target.dataset.row === undefined) return;
    event.preventDefault();
    const column = Number(event.target.dataset.column);
    const next = found[found.indexOf(Number(event.target.dataset.row)) + step];
    if (next === undefined) return step > 0 && addRow(column);
    const shown = document.getElementById(idOf(next, column));
    if (shown) shown.focus();
    else goTo(next, column);
  }

  function travel(isBack) {
    if (!(isBack ? sheet.canUndo : sheet.canRedo)) return;
    if (isBack) sheet.undo();
    else sheet.redo();
    changed(isBack ? "Undone." : "Done again.");
  }

  function undoByKey(event) {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key) || event.target === control("filter")) return;
    event.preventDefault();
    travel(key === "z" && !event.shiftKey);
  }

  function removeRow(row) {
    sheet.removeRows([row]);
    changed();
    (form.querySelector(`[data-remove="${row}"]`) ?? control("add-row")).focus();
  }

  const actions = {
    addRow: () => addRow(),
    remove: row => removeRow(Number(row)),
    undo: () => travel(true),
    redo: () => travel(false),
    turn(step) {
      page += Number(step);
      draw();
    },
    addColumn() {
      sheet.addColumn();
      draw(lettersOf(sheet.columns.length - 1) + stored.headerRow);
    },
    removeColumn(column) {
      sheet.removeColumn(Number(column));
      changed();
      control("add-column").focus();
    },
    clear() {
      sheet.removeRows(found);
      if (sheet.rows.length === 0) sheet.change({ rows: [Sheet.blankRow()] }, true);
      changed("The rows are removed.");
    },
    showAll() {
      showsAll = true;
      find();
      draw(idOf(found[page * stored.pageRows], 0));
    },
  };

  table.addEventListener("input", type);
  table.addEventListener("paste", paste);
  table.addEventListener("keydown", move);
  table.addEventListener("focusin", () => (typingIn = null));
  addEventListener("keydown", undoByKey);
  addEventListener("hashchange", () => goToId(location.hash.slice(1)));
  control("filter").addEventListener("keydown", findNext);
  control("filter").addEventListener("input", () => {
    match = null;
    control("match").textContent = "";
    page = 0;
    find();
    draw();
  });
  form.addEventListener("click", ({ target }) => {
    const [action, value] = Object.entries(target.dataset)[0] ?? [];
    if (target.type === "button") actions[action]?.(value);
  });

  find();
  page = Number(new URLSearchParams(location.search).get("page") ?? 1) - 1 || 0;
  goToId(savedAt ?? location.hash.slice(1));
  if (savedAt === "") form.querySelector("button").focus();
}
