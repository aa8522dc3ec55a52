import { startPostgres } from "./postgres-server.js";

export default async function setup({ provide }) {
  const { url, stop } = await startPostgres();
  provide("postgresUrl", url);
  return stop;
}
