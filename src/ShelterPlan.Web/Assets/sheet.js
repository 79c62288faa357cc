// A whole table, with its undo. A state is never changed, so that the earlier ones can share their rows with it.
class Sheet {
  static mostUndos = 200;
  #undos = [];
  #redos = [];

  // `was` is a row's or a column's position when the page was opened, or -1.
  constructor(stored) {
    const offered = stored.columns.filter(known => !stored.header.includes(known.name));
    const columns = [
      ...stored.header.map((name, was) => ({ name, was })),
      ...offered.map(known => ({ name: known.name, was: -1, isOffered: !known.isRequired })),
    ];
    const rows = stored.rows.map((cells, was) => ({ cells, was, isAsSaved: true }));
    const setting = columns.findIndex(column => column.name === "setting");
    const isAbsent = known => !rows.some(row => keyOf(row.cells[setting]) === keyOf(known.name));
    const absent = (stored.settings ?? []).filter(isAbsent);
    for (const known of absent) {
      // Only a new table takes the presets, since a stored one keeps its meaning.
      const cells = { setting: known.name, value: stored.rows.length === 0 ? known.preset : "" };
      rows.push({ cells: columns.map(column => cells[column.name] ?? ""), was: -1 });
    }

    this.state = { columns, rows: rows.length > 0 ? rows : [Sheet.blankRow()] };
  }

  static blankRow() {
    return { cells: [], was: -1 };
  }

  get columns() {
    return this.state.columns;
  }

  get rows() {
    return this.state.rows;
  }

  get canUndo() {
    return this.#undos.length > 0;
  }

  get canRedo() {
    return this.#redos.length > 0;
  }

  cell(row, column) {
    return this.rows[row].cells[column] ?? "";
  }

  // It is -1 if there is none.
  columnNamed(name) {
    return name ? this.columns.findIndex(column => keyOf(column.name) === keyOf(name)) : -1;
  }

  isBlank(row) {
    return !this.rows[row].cells.some(Boolean);
  }

  typedRows() {
    return [...this.rows.keys()].filter(row => !this.isBlank(row));
  }

  // With `isMore`, the change is undone together with the one before it.
  change(part, isMore = false) {
    if (!isMore) this.#undos = [...this.#undos.slice(1 - Sheet.mostUndos), this.state];
    this.#redos = [];
    this.state = { ...this.state, ...part };
  }

  undo() {
    if (!this.canUndo) return;
    this.#redos.push(this.state);
    this.state = this.#undos.pop();
  }

  redo() {
    if (!this.canRedo) return;
    this.#undos.push(this.state);
    this.state = this.#redos.pop();
  }

  // Puts a block of text in these rows and columns. Lines that have no row become new ones.
  put(block, rowsAt, columnsAt, isMore) {
    const isEmpty = this.rows.length === 1 && this.isBlank(0) && rowsAt[0] === undefined;
    const rows = isEmpty ? [] : [...this.rows];
    for (const [down, line] of block.entries()) {
      const at = rowsAt[down] ?? rows.push(Sheet.blankRow()) - 1;
      const cells = [...rows[at].cells];
      line.forEach((text, across) => (cells[columnsAt[across]] = text));
      rows[at] = { cells, was: rows[at].was };
    }

    this.change({ rows }, isMore);
  }

  addRow() {
    this.change({ rows: [...this.rows, Sheet.blankRow()] });
  }

  removeRows(positions) {
    const gone = new Set(positions);
    this.change({ rows: this.rows.filter((_, i) => !gone.has(i)) });
  }

  addColumn() {
    this.change({ columns: [...this.columns, { name: "", was: -1 }] });
  }

  nameColumn(position, name, isMore) {
    this.change({ columns: this.columns.with(position, { ...this.columns[position], name }) }, isMore);
  }

  removeColumn(position) {
    const rows = this.rows.map(row => ({ cells: row.cells.toSpliced(position, 1), was: row.was }));
    this.change({ columns: this.columns.toSpliced(position, 1), rows });
  }

  asEdit() {
    return {
      header: this.columns.map(column => column.name),
      rows: this.rows.map(row => this.columns.map((_, i) => row.cells[i] ?? "")),
      oldRows: this.rows.map(row => row.was),
      oldColumns: this.columns.map(column => column.was),
    };
  }
}

// Names are the same whatever their letter case, spaces and signs.
function keyOf(name = "") {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function lettersOf(column) {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : lettersOf(Math.floor(column / 26) - 1) + letter;
}
