declare module "virtual:library" {
  const base64: string;
  export default base64;
}
