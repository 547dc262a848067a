// Root can read every file. Preloaded, this gives that up at the first look into a project.
const fs = require('node:fs');

const { readdirSync } = fs;
fs.readdirSync = (...args) => {
  if (process.geteuid() === 0) process.seteuid(65534);
  return readdirSync(...args);
};
