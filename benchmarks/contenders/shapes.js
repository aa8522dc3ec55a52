// How the hand-written SQL turns positional rows into results. PostgreSQL sends numbers at the top level as text.
export const product = (r) => ({ id: +r[0], name: r[1], price: +r[2], stock: +r[3] });
export const pageRow = (r) => ({
  id: +r[0],
  placedAt: r[1],
  total: +r[2],
  customer: { name: r[3], country: { name: r[4] } },
});
export const named = (r) => ({ id: +r[0], name: r[1] });
export const sold = (r) => ({ id: +r[0], name: r[1], sold: +r[2] });
export const sums = (r) => ({ status: r[0], orders: +r[1], total: +r[2] });
export const order = (r) => ({ id: +r[0], status: r[1], placedAt: r[2], total: +r[3] });
export const item = (r) => ({ id: +r[0], quantity: +r[1], price: +r[2], product: +r[3] });
export const payment = (r) => ({ id: +r[0], note: r[1], amount: +r[2], customer: +r[3] });

const list = (cell) => (typeof cell === "string" ? JSON.parse(cell) : cell);
const treeItem = (r) => ({ id: r[0], quantity: r[1], product: { name: r[2] } });
const treeOrder = (r) => ({ id: r[0], total: r[1], items: r[2].map(treeItem) });
const priced = (r) => ({ id: r[0], name: r[1], price: r[2] });
export const tree = (r) => ({ id: +r[0], name: r[1], orders: list(r[2]).map(treeOrder) });
export const category = (r) => ({ id: +r[0], name: r[1], products: list(r[2]).map(priced) });
export const tagged = (r) => ({ id: +r[0], name: r[1], tags: list(r[2]).map(named) });
