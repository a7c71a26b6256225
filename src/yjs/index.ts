export { bindYjs, type YjsBinding, type YjsOptions } from "./binding.js";
