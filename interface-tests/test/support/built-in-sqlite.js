// Node's own SQLite, with the few conveniences of better-sqlite3 that the tests use for their own statements.
const { DatabaseSync } = process.getBuiltinModule("node:sqlite");

export default class BuiltInDatabase extends DatabaseSync {
  constructor(file = ":memory:", { readonly = false, timeout = 5000 } = {}) {
    // Some builds allow more than SQLite does by default.
    super(file, { readOnly: readonly, timeout, limits: { exprDepth: 1000 } });
  }

  pragma(text, { simple = false } = {}) {
    const rows = this.prepare(`PRAGMA ${text}`).all();
    return simple ? Object.values(rows[0])[0] : rows;
  }

  close() {
    if (this.isOpen) super.close();
  }
}
