export default {
  entries: ["tests/assembly/*.spec.ts"],
  include: [],
  instantiate: (memory, createImports, instantiate, binary) => instantiate(binary, createImports({ env: { memory } })),
};
