export const STATUSES = ["cancelled", "delivered", "new", "paid", "shipped"];
export const PAYMENTS = 1000;

/** A number from 0 to `bound` - 1 that looks random, and is the same for the same `seed`. */
export function scatter(seed, bound) {
  let bits = Math.imul(seed ^ (seed >>> 16), 0x45d9f3b);
  bits = Math.imul(bits ^ (bits >>> 16), 0x45d9f3b);
  return ((bits ^ (bits >>> 16)) >>> 0) % bound;
}

/** At scale 1 these, with two or three tags for each product, come to about 100,000 rows. */
export function sizesAt(scale) {
  return {
    countries: 30,
    tags: 200,
    categories: 50 * scale,
    customers: 5000 * scale,
    products: 5000 * scale,
    orders: 20_000 * scale,
    items: 57_000 * scale,
  };
}

export function timeOfOrder(id) {
  return new Date(Date.UTC(2024, 0, 1) + (id + scatter(id, 500)) * 60_000).toISOString();
}

export function makeData(scale) {
  const sizes = sizesAt(scale);
  let drawn = 0;
  const below = (bound) => scatter(++drawn, bound);
  const anyOf = (type) => 1 + below(sizes[type]);
  const rows = (length, make) => Array.from({ length }, (_, i) => ({ id: i + 1, ...make(i + 1) }));
  return {
    countries: rows(sizes.countries, (id) => ({ name: `Country ${id}` })),
    categories: rows(sizes.categories, (id) => ({ name: `Category ${id}` })),
    tags: rows(sizes.tags, (id) => ({ name: `Tag ${id}` })),
    customers: rows(sizes.customers, (id) => ({
      name: `Customer ${id}`,
      email: `customer${id}@example.com`,
      country: anyOf("countries"),
    })),
    products: rows(sizes.products, (id) => ({
      name: `Product ${id}`,
      price: below(20_000) / 100,
      stock: below(500),
      category: anyOf("categories"),
      tags: Array.from({ length: 2 + below(2) }, () => anyOf("tags")),
    })),
    orders: rows(sizes.orders, (id) => ({
      status: STATUSES[below(5)],
      placedAt: timeOfOrder(id),
      total: below(100_000) / 100,
      customer: anyOf("customers"),
    })),
    items: rows(sizes.items, () => ({
      quantity: 1 + below(5),
      price: below(20_000) / 100,
      order: anyOf("orders"),
      product: anyOf("products"),
    })),
    payments: rows(PAYMENTS, (id) => ({ note: `Payment ${id}`, amount: 100, customer: anyOf("customers") })),
  };
}
