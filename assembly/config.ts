// What a build fixes. `--use BUILD_X=n` overrides a value; the defaults give the stock module, which fills one page.

export const MAX_NODES: i32 = isDefined(BUILD_MAX_NODES) ? BUILD_MAX_NODES : 128;
export const MAX_ACTIONS: i32 = isDefined(BUILD_MAX_ACTIONS) ? BUILD_MAX_ACTIONS : 256;
/** A multiple of 16. */
export const ARENA_BYTES: i32 = isDefined(BUILD_ARENA_BYTES) ? BUILD_ARENA_BYTES : 64992;
/** Bit n is set if strategy n is compiled in. */
export const STRATEGY_MASK: i32 = isDefined(BUILD_STRATEGIES) ? BUILD_STRATEGIES : 15;
