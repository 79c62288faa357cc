// Such as "Beds" over 20 and 12.
function isWordOverNumbers([first, ...rest], across) {
  const hasDigit = cells => /\d/.test(cells[across] ?? "");
  const isNumber = cells => hasDigit(cells) && !/\p{L}/u.test(cells[across]);
  return Boolean(first[across]) && !hasDigit(first) && rest.length > 0 && rest.every(isNumber);
}

// Works out where a pasted block goes in a Sheet. It changes nothing itself.
class Paste {
  #sheet;
  #key;

  // `key` has the names of the columns that tell the table's rows apart. `shown` has the rows that can be seen, and
  // `row` and `column` are those of the cursor.
  constructor(sheet, key, block, { shown, row, column }) {
    this.#sheet = sheet;
    const named = block[0].map(name => sheet.columnNamed(name));
    const filled = [...block[0].keys()].filter(across => block.some(cells => cells[across]));
    this.hasHeadings = block.length > 1 && filled.length > 0 && filled.every(across => named[across] >= 0);
    if (this.hasHeadings) {
      this.lines = block.slice(1).map(cells => filled.map(across => cells[across] ?? ""));
      this.columns = filled.map(across => named[across]);
    } else {
      const width = block.reduce((widest, cells) => Math.max(widest, cells.length), 0);
      this.lines = block;
      this.columns = Array.from({ length: width }, (_, across) => column + across);
      const looksLikeHeadings = named.some(at => at >= 0) || filled.some(across => isWordOverNumbers(block, across));
      this.strayHeading = looksLikeHeadings ? block[0].find((cell, i) => cell && named[i] < 0) : undefined;
    }

    // A whole column with its heading starts at the top, wherever the cursor is.
    const typed = shown.filter(at => !sheet.isBlank(at));
    const isWhole = this.hasHeadings && this.lines.length === typed.length;
    this.rows = isWhole ? typed : shown.slice(shown.indexOf(row));

    const whole = key.map(name => sheet.columnNamed(name)).filter(at => at >= 0);
    this.#key = { whole, given: whole.filter(at => this.columns.includes(at)) };
    this.isByName = this.#key.given.length > 0 && (this.hasHeadings || this.#wouldMixRows());
    if (this.isByName) this.#matchByName();
  }

  get isTooWide() {
    return this.columns.at(-1) >= this.#sheet.columns.length;
  }

  // A block of the whole table, in which a row is missing and another is new, may have renamed that row.
  likelyRenames() {
    const mostAsked = 5;
    const matched = new Set(this.rows);
    const typed = this.#sheet.typedRows();
    const missing = typed.filter(row => !matched.has(row));
    const isWholeTable = this.isByName && this.lines.length >= typed.length;
    if (!isWholeTable || missing.length > mostAsked) return [];

    const added = [...this.lines.keys()].filter(line => this.rows[line] === undefined);
    const pairs = missing.flatMap(row => added.map(line => ({ row, line, likeness: this.#likeness(row, line) })));
    const chosen = [];
    for (const pair of pairs.sort((a, b) => b.likeness - a.likeness)) {
      if (!chosen.some(other => other.row === pair.row || other.line === pair.line)) chosen.push(pair);
    }

    return chosen.map(({ row, line }) => ({
      was: this.#label(column => this.#sheet.cell(row, column)),
      now: this.#label(column => this.#pasted(line, column)),
      accept: () => (this.rows[line] = row),
    }));
  }

  // Such as "Pasted by the rows' names: 2 rows changed, 1 added." It is to be asked before the block is put in.
  account() {
    const isAdded = line => this.rows[line] === undefined || this.#sheet.isBlank(this.rows[line]);
    const differs = line =>
      this.lines[line].some((text, across) => text !== this.#sheet.cell(this.rows[line], this.columns[across]));
    const lines = [...this.lines.keys()];
    const added = lines.filter(isAdded).length;
    const changed = lines.filter(line => !isAdded(line) && differs(line)).length;
    const how = this.isByName ? " by the rows' names" : "";
    return `Pasted${how}: ${changed} ${changed === 1 ? "row" : "rows"} changed, ${added} added. No row was removed.`;
  }

  #pasted(line, column) {
    return this.lines[line][this.columns.indexOf(column)] ?? "";
  }

  #label(cellIn) {
    return this.#key.given.map(cellIn).filter(Boolean).join(", ");
  }

  #name(cellIn, columns = this.#key.given) {
    const isSetting = column => this.#sheet.columns[column].name === "setting";
    return JSON.stringify(columns.map(at => (isSetting(at) ? keyOf(cellIn(at)) : cellIn(at).trim().toLowerCase())));
  }

  #nameOfRow(row, columns) {
    return this.#name(column => this.#sheet.cell(row, column), columns);
  }

  #nameOfLine(line) {
    return this.#name(column => this.#pasted(line, column));
  }

  // Without headings, a block goes where the cursor is, unless that would give a row another row's name and leave it
  // its own other cells.
  #wouldMixRows() {
    if (this.lines.length < 2 || this.#key.given.length < this.#key.whole.filter(at => this.#isInUse(at)).length) {
      return false;
    }

    const known = new Set([...this.#sheet.rows.keys()].map(row => this.#nameOfRow(row)));
    const keepsCells = row => this.#sheet.rows[row].cells.some((cell, at) => cell && !this.columns.includes(at));
    const takesOthersName = (row, line) =>
      known.has(this.#nameOfLine(line)) && this.#nameOfLine(line) !== this.#nameOfRow(row);
    return this.rows.slice(0, this.lines.length).some((row, line) => keepsCells(row) && takesOthersName(row, line));
  }

  #isInUse(column) {
    return this.#sheet.rows.some(row => row.cells[column]);
  }

  // Sets `lacking` if the block leaves out a column that it takes to tell two rows apart.
  #matchByName() {
    this.lines = this.lines.filter(cells => cells.some(Boolean));
    const rowsByName = Map.groupBy(this.#sheet.typedRows(), row => this.#nameOfRow(row));
    const absent = this.#key.whole.filter(column => !this.columns.includes(column));
    this.rows = this.lines.map((_, line) => {
      const alike = rowsByName.get(this.#nameOfLine(line)) ?? [];
      const telling = absent.find(column => new Set(alike.map(row => this.#nameOfRow(row, [column]))).size > 1);
      if (telling !== undefined) {
        const name = this.#label(column => this.#pasted(line, column));
        this.lacking ??= { name, column: this.#sheet.columns[telling].name };
      }

      return alike.shift();
    });
  }

  // The cells that a row and a line share, and the words of their names.
  #likeness(row, line) {
    const words = text => text.toLowerCase().split(/[^\p{L}\p{N}]+/u);
    const own = words(this.#label(column => this.#sheet.cell(row, column)));
    const sharedWords = words(this.#label(column => this.#pasted(line, column))).filter(word => own.includes(word));
    const sharedCells = this.columns.filter(column => this.#sheet.cell(row, column) === this.#pasted(line, column));
    return sharedWords.length + sharedCells.length;
  }
}
