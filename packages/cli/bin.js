#!/usr/bin/env node
// A package manager links a command only if its file exists, and the build comes after that.
import "./dist/index.js";
