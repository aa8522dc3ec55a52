/** Gives what scenario-result.json has, on any store of schema.json. */
module.exports = async function scenario(store) {
  const { id } = await store.create("authors", { name: "Ann", email: "ann@example.com" });
  await store.transaction((tx) =>
    tx.createMany("books", [
      { title: "Tides", price: 1, author: id },
      { title: "Moss", price: 2, author: id },
    ]),
  );
  const refusal = await store.create("authors", { name: "" }).catch(({ code }) => code);
  const select = [
    "name",
    { mean: { $avg: "books.price" }, books: { select: ["title"], where: { title: { matches: "^T" } } } },
  ];
  const live = await store.watch({ type: "authors", select })[Symbol.asyncIterator]().next();
  await store.close();
  return { refusal, authors: live.value };
};
