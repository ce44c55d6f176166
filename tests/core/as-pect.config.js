export default {
  entries: ["tests/core/*.spec.ts"],
  include: [],
  instantiate: (memory, createImports, instantiate, binary) => instantiate(binary, createImports({ env: { memory } })),
};
