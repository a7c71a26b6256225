// Exits with 0 if a chain of getters of the given length can be read, observed and updated.
import { warmChain } from "./work.js";

const [libraryName, mode, lengthText] = process.argv.slice(2);
const library = await import(`./libraries/${libraryName}.js`);
const length = Number(lengthText);

const model = library.create(1);
let last = model;
if (mode === "warm") last = warmChain(library, model, length - 1);
else for (let link = 1; link < length; link++) last = library.next(last);
let seen;
library.autorun(() => void (seen = last.sum));
model.write(2);
process.exit(seen === 8 + length ? 0 : 1);
