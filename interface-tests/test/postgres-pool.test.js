import { runInterfaceTests } from "../src/index.js";
import { STORES } from "./support/stores.js";

runInterfaceTests("PostgreSQL pool", STORES["PostgreSQL pool"]);
