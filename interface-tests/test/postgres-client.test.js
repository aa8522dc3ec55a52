import { runInterfaceTests } from "../src/index.js";
import { STORES } from "./support/stores.js";

runInterfaceTests("PostgreSQL client", STORES["PostgreSQL client"]);
