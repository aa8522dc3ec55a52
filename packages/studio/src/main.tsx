import "./parts/base.css";
import "./parts/controls.css";
import { render } from "preact";
import { App } from "./shell/app.js";

render(<App />, document.body);
