const [id, text, integer, money] = [
  { type: "integer" },
  { type: "string" },
  { type: "integer" },
  { type: "number", minimum: 0 },
];
const one = (type) => ({ type, cardinality: "one", required: true });
const many = (type, inverse) => ({ type, cardinality: "many", inverse });

function resource(attributes, relationships = {}, indexes = []) {
  return { attributes: { id, ...attributes }, requiredAttributes: Object.keys(attributes), relationships, indexes };
}

export const schema = {
  resources: {
    countries: resource({ name: text }),
    customers: resource(
      { name: text, email: text },
      { country: one("countries"), orders: many("orders", "customer") },
      [{ fields: ["email"], unique: true }],
    ),
    categories: resource({ name: text }, { products: many("products", "category") }),
    tags: resource({ name: text }, { products: many("products", "tags") }),
    products: resource(
      { name: text, price: money, stock: integer },
      { category: one("categories"), tags: many("tags"), items: many("items", "product") },
      [{ fields: ["category", "price"] }],
    ),
    orders: resource(
      { status: text, placedAt: { type: "string", format: "date-time" }, total: money },
      { customer: one("customers"), items: many("items", "order") },
      [{ fields: ["status", "placedAt"] }, { fields: ["placedAt"] }],
    ),
    items: resource({ quantity: integer, price: money }, { order: one("orders"), product: one("products") }),
    // Only the write workloads change this one, so the reads always see the same data.
    payments: resource({ note: { type: "string", maxLength: 200 }, amount: money }, { customer: one("customers") }),
  },
};
