declare module "virtual:playground-runner" {
  const script: string;
  export default script;
}
