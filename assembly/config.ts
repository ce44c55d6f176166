// What a build fixes. `--use BUILD_X=n` overrides a value; the defaults give the stock module, which fills one page.

export const MAX_NODES: i32 = isDefined(BUILD_MAX_NODES) ? BUILD_MAX_NODES : 128;
export const MAX_RECEIVERS: i32 = isDefined(BUILD_MAX_RECEIVERS) ? BUILD_MAX_RECEIVERS : MAX_NODES;
/** Each strategy has a limit of its own too. */
export const MAX_ACTIONS: i32 = isDefined(BUILD_MAX_ACTIONS) ? BUILD_MAX_ACTIONS : i32.MAX_VALUE;
/** A multiple of 16. */
export const ARENA_BYTES: i32 = isDefined(BUILD_ARENA_BYTES) ? BUILD_ARENA_BYTES : 64992;
/** Bit n is set if strategy n is compiled in. */
export const STRATEGY_MASK: i32 = isDefined(BUILD_STRATEGIES) ? BUILD_STRATEGIES : -1;
/**
 * For a build whose strategy keeps nothing in its working memory between calls: the size of the one that all nodes then
 * share, a multiple of 16. Its address is a constant, which needs no bounds check in C. 0 gives each node its own.
 */
export const SHARED_WORK_BYTES: i32 = isDefined(BUILD_SHARED_WORK_BYTES) ? BUILD_SHARED_WORK_BYTES : 0;

/** Whether a node may have several rates. */
export const HAS_RATES: bool = isDefined(BUILD_RATES) ? BUILD_RATES !== 0 : true;
/** Whether a node may be the sending end of a link. */
export const HAS_LINK: bool = isDefined(BUILD_LINK) ? BUILD_LINK !== 0 : true;
/** Whether snapshots of format 1 are restored. */
export const HAS_MIGRATION: bool = isDefined(BUILD_MIGRATION) ? BUILD_MIGRATION !== 0 : true;

/** Write `if (ASSERTIONS) assert(...)`: without the `if`, firmware would still work out the condition. */
export const ASSERTIONS: bool = !ASC_NO_ASSERT;
