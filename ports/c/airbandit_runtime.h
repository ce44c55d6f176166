/* The runtime under airbandit.c: linear memory and the few WebAssembly operations that C lacks. It needs only the
 * freestanding headers. Only airbandit.c includes it; firmware includes airbandit.h.
 *
 * SPDX-License-Identifier: MIT */
#ifndef AIRBANDIT_RUNTIME_H
#define AIRBANDIT_RUNTIME_H

#include <float.h>
#include <stddef.h>
#include <stdint.h>

/* ---- The same bits on every target need IEEE 754 single precision, each operation rounded on its own. ---- */

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(__NO_SIGNED_ZEROS__) || defined(_M_FP_FAST) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "airbandit.c needs exact floating point: add -fno-fast-math for this file"
#endif
#if defined(FLT_EVAL_METHOD) && (FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 1 || FLT_EVAL_METHOD == 2)
#error "airbandit.c needs float arithmetic in single precision: on 32-bit x86, add -msse2 -mfpmath=sse"
#endif
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "airbandit.c needs a little-endian processor"
#endif

#if defined(__GNUC__) && !defined(__clang__)
/* The second keeps GCC from turning loops into calls of memset and memcpy. */
#pragma GCC optimize("fp-contract=off", "no-tree-loop-distribute-patterns")
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif

/* ---- Unoptimised, this source takes many times the flash and the stack that the export printed. ---- */

#if defined(__GNUC__) && !defined(__OPTIMIZE__) && !defined(AIRBANDIT_UNOPTIMIZED)
#ifdef __clang__
#pragma message("at -O0, airbandit.c is far larger than the export printed: give it -O1 or more, or define AIRBANDIT_UNOPTIMIZED")
#else
#pragma GCC optimize("Os", "fp-contract=off", "no-tree-loop-distribute-patterns")
#endif
#endif

typedef uint8_t u8;
typedef int8_t s8;
typedef int16_t s16;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int32_t s32;
typedef float f32;

#ifdef __GNUC__
#define OPERATION static inline __attribute__((always_inline, unused))
#define NEVER_RETURNS __attribute__((noreturn))
#define RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define OPERATION static inline
#define NEVER_RETURNS
#define RARELY(condition) (condition)
#endif
/* The compiler chooses whether to inline these. */
#define ACCESSOR static inline
#define FUNCTION static

/* ---- Traps. No arguments to any call lead here; a stray write into the core's memory can. ---- */

#ifdef AIRBANDIT_TRAP_HANDLER
void AIRBANDIT_TRAP_HANDLER(void);
#endif

OPERATION NEVER_RETURNS void trap(void) {
#ifdef AIRBANDIT_TRAP_HANDLER
  AIRBANDIT_TRAP_HANDLER();
#endif
#ifdef __GNUC__
  __builtin_trap();
#else
  for (;;) {}
#endif
}

OPERATION void trap_if(int condition) {
  if (RARELY(condition)) trap();
}

/* ---- Linear memory ---- */

static union {
  u32 words[AIRBANDIT_RAM_BYTES / 4];
  u8 bytes[AIRBANDIT_RAM_BYTES];
} memory;

/* The guard is the top of the RAM, above linear memory. It lets accesses at nearby offsets from one address share one
 * check, which the compiler then makes once. An access either traps or stays inside `memory`. */
#define GUARD_BYTES ((u32)AIRBANDIT_GUARD_BYTES)
#define GUARD_ADDRESS ((u32)AIRBANDIT_RAM_BYTES - GUARD_BYTES)

OPERATION u8 *checked_address(u32 address, u32 offset) {
#if !defined(AIRBANDIT_BOUNDS_CHECKS) || AIRBANDIT_BOUNDS_CHECKS
  const u32 shared = (offset + 3) / GUARD_BYTES * GUARD_BYTES;
  trap_if(shared > GUARD_ADDRESS || address > GUARD_ADDRESS - shared);
#endif
  return memory.bytes + address + offset;
}

OPERATION void copy_bytes(void *to, const void *from, size_t count) {
  for (size_t i = 0; i < count; i++) ((u8 *)to)[i] = ((const u8 *)from)[i];
}

/* The core aligns every access, so GCC and Clang can use one instruction. Other compilers get plain C. */
#ifdef __GNUC__
#define ACCESSORS(load, store, value_type, cell_type)                           \
  typedef cell_type __attribute__((may_alias)) load##_cell;                     \
  OPERATION value_type load(u32 address, u32 offset) {                          \
    return *(load##_cell *)(void *)checked_address(address, offset);            \
  }                                                                             \
  OPERATION void store(u32 address, u32 offset, value_type value) {             \
    *(load##_cell *)(void *)checked_address(address, offset) = (cell_type)value;\
  }
#else
#define ACCESSORS(load, store, value_type, cell_type)                           \
  OPERATION value_type load(u32 address, u32 offset) {                          \
    cell_type cell;                                                             \
    copy_bytes(&cell, checked_address(address, offset), sizeof cell);           \
    return cell;                                                                \
  }                                                                             \
  OPERATION void store(u32 address, u32 offset, value_type value) {             \
    const cell_type cell = (cell_type)value;                                    \
    copy_bytes(checked_address(address, offset), &cell, sizeof cell);           \
  }
#endif

ACCESSORS(i32_load, i32_store, u32, u32)
ACCESSORS(i32_load16_u, i32_store16, u32, u16)
ACCESSORS(i32_load8_u, i32_store8, u32, u8)
ACCESSORS(f32_load, f32_store, f32, f32)

OPERATION u32 i32_load16_s(u32 address, u32 offset) {
  return (u32)(s32)(s16)i32_load16_u(address, offset);
}

OPERATION u32 i32_load8_s(u32 address, u32 offset) {
  return (u32)(s32)(s8)i32_load8_u(address, offset);
}

/* ---- Integers ---- */

ACCESSOR u32 i32_div_u(u32 x, u32 y) {
  trap_if(y == 0);
  return x / y;
}

ACCESSOR u32 i32_rem_u(u32 x, u32 y) {
  trap_if(y == 0);
  return x % y;
}

ACCESSOR u32 i32_div_s(u32 x, u32 y) {
  trap_if(y == 0 || (y == UINT32_MAX && x == 0x80000000u));
  return (u32)((s32)x / (s32)y);
}

ACCESSOR u32 i32_rem_s(u32 x, u32 y) {
  trap_if(y == 0);
  return y == UINT32_MAX ? 0 : (u32)((s32)x % (s32)y);
}

OPERATION u32 i32_rotl(u32 x, u32 bits) {
  return x << (bits & 31) | x >> ((32 - bits) & 31);
}

OPERATION u32 i32_rotr(u32 x, u32 bits) {
  return i32_rotl(x, 32 - bits);
}

ACCESSOR u32 i32_popcnt(u32 x) {
  u32 count = 0;
  for (; x != 0; x &= x - 1) count++;
  return count;
}

ACCESSOR u32 i32_clz(u32 x) {
  u32 count = 32;
  for (; x != 0; x >>= 1) count--;
  return count;
}

ACCESSOR u32 i32_ctz(u32 x) {
  return 32 - i32_clz(~x & (x - 1));
}

/* ---- Floats ---- */

typedef union {
  f32 value;
  u32 bits;
} float_bits;

OPERATION u32 i32_reinterpret_f32(f32 x) {
  float_bits both;
  both.value = x;
  return both.bits;
}

OPERATION f32 f32_reinterpret_i32(u32 x) {
  float_bits both;
  both.bits = x;
  return both.value;
}

ACCESSOR u32 i32_trunc_s_f32(f32 x) {
  trap_if(!(x >= -2147483648.0f && x < 2147483648.0f));
  return (u32)(s32)x;
}

ACCESSOR u32 i32_trunc_u_f32(f32 x) {
  trap_if(!(x > -1.0f && x < 4294967296.0f));
  return (u32)x;
}

OPERATION f32 f32_abs(f32 x) {
#ifdef __GNUC__
  return __builtin_fabsf(x);
#else
  return f32_reinterpret_i32(i32_reinterpret_f32(x) & 0x7fffffffu);
#endif
}

#if defined(__GNUC__) && defined(__arm__) && defined(__ARM_FP) && (__ARM_FP & 4)
OPERATION f32 f32_sqrt(f32 x) {
  __asm__("vsqrt.f32 %0, %1" : "=t"(x) : "t"(x));
  return x;
}
#elif defined(__GNUC__) && defined(__SSE__)
OPERATION f32 f32_sqrt(f32 x) {
  __asm__("sqrtss %0, %0" : "+x"(x));
  return x;
}
#else
/* The correctly rounded root, a bit at a time. */
static inline f32 f32_sqrt(f32 x) {
  if (x < 0) return f32_reinterpret_i32(0x7fc00000u);
  if (!(x > 0 && x <= FLT_MAX)) return x;
  const int is_tiny = x < FLT_MIN;
  const u32 bits = i32_reinterpret_f32(is_tiny ? x * 16777216.0f : x);
  const u32 twice_exponent = (bits >> 23) + (is_tiny ? 127u - 24u : 127u);
  u32 rest = ((bits & 0x7fffffu) | 0x800000u) << (1 + (twice_exponent & 1));
  u32 root = 0;
  for (u32 bit = (u32)1 << 24; bit != 0; bit >>= 1, rest <<= 1) {
    if (rest < 2 * root + bit) continue;
    rest -= 2 * root + bit;
    root += bit;
  }
  /* The root has one bit to spare, and is never exactly half way. Its leading 1 carries into the exponent. */
  return f32_reinterpret_i32((((twice_exponent >> 1) - 1) << 23) + ((root + 1) >> 1));
}
#endif

/* Catches what no macro gives away, such as Clang's -ffp-contract=fast, which overrides the pragma. */
OPERATION int arithmetic_is_exact(void) {
  volatile f32 inputs[4];
  inputs[0] = 1.000244140625f; /* 1 + 2^-12, whose square does not fit a float */
  inputs[1] = -1.00048828125f;
  inputs[2] = 0.75f;
  inputs[3] = -0.75f;
  const f32 unfused = inputs[0] * inputs[0] + inputs[1];
  const f32 up = (inputs[2] + 12582912.0f) - 12582912.0f;
  const f32 down = (inputs[3] + 12582912.0f) - 12582912.0f;
  return unfused == 0.0f && up == 1.0f && down == -1.0f;
}

#endif
