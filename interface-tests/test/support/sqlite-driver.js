export const isBuiltIn = process.env.TEST_SQLITE === "node";
export const { default: Database } = await import(isBuiltIn ? "./built-in-sqlite.js" : "better-sqlite3");
