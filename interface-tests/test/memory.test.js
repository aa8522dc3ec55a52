import { runInterfaceTests } from "../src/index.js";
import { STORES } from "./support/stores.js";

runInterfaceTests("memory", STORES.memory);
