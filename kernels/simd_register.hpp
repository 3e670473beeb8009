// One SIMD register, on the compiler's vector types. <immintrin.h> would add half a second to every compile.
#pragma once

#include "kernels/precision.hpp"

#if LAGSWEEP_SINGLE
#define LAGSWEEP_X86(before, after) __builtin_ia32_##before##ps##after
#else
#define LAGSWEEP_X86(before, after) __builtin_ia32_##before##pd##after
#endif

#if defined(__AVX512F__) && !defined(__clang__)
#define LAGSWEEP_REGISTER_BYTES 64
#elif defined(__AVX2__) && defined(__FMA__)
#define LAGSWEEP_REGISTER_BYTES 32
#else
#define LAGSWEEP_REGISTER_BYTES 16
#endif

namespace lagsweep::kernel::simd {

using Vector [[gnu::vector_size(LAGSWEEP_REGISTER_BYTES)]] = Scalar;
using Words [[gnu::vector_size(LAGSWEEP_REGISTER_BYTES)]] = Word;
constexpr int width = LAGSWEEP_REGISTER_BYTES / sizeof(Scalar);

#if LAGSWEEP_REGISTER_BYTES == 64

#if LAGSWEEP_SINGLE
using Flags = unsigned short;
using Signed [[gnu::vector_size(64)]] = int;
#else
using Flags = unsigned char;
using Signed [[gnu::vector_size(64)]] = long long;
#endif
constexpr Flags all = static_cast<Flags>(-1);
constexpr int rounding = 4;  // As the control register says.

LAGSWEEP_INLINE Flags less(Vector a, Vector b) {
  return LAGSWEEP_X86(cmp, 512_mask)(a, b, 17, all, rounding);
}
LAGSWEEP_INLINE Flags lessEqual(Vector a, Vector b) {
  return LAGSWEEP_X86(cmp, 512_mask)(a, b, 18, all, rounding);
}
LAGSWEEP_INLINE Flags equal(Vector a, Vector b) {
  return LAGSWEEP_X86(cmp, 512_mask)(a, b, 0, all, rounding);
}
LAGSWEEP_INLINE Flags signBit(Vector x) {
#if LAGSWEEP_SINGLE
  return __builtin_ia32_cmpd512_mask(reinterpret_cast<Signed>(x), Signed{}, 1, all);
#else
  return __builtin_ia32_cmpq512_mask(reinterpret_cast<Signed>(x), Signed{}, 1, all);
#endif
}
LAGSWEEP_INLINE unsigned bits(Flags flags) { return flags; }
LAGSWEEP_INLINE Vector select(Flags flags, Vector yes, Vector no) {
  return LAGSWEEP_X86(blendm, _512_mask)(no, yes, flags);
}
LAGSWEEP_INLINE Vector min(Vector a, Vector b) { return LAGSWEEP_X86(min, 512_mask)(a, b, a, all, rounding); }
LAGSWEEP_INLINE Vector max(Vector a, Vector b) { return LAGSWEEP_X86(max, 512_mask)(a, b, a, all, rounding); }
LAGSWEEP_INLINE Vector sqrt(Vector x) { return LAGSWEEP_X86(sqrt, 512_mask)(x, x, all, rounding); }
LAGSWEEP_INLINE Vector fma(Vector a, Vector b, Vector c) {
  return LAGSWEEP_X86(vfmadd, 512_mask)(a, b, c, all, rounding);
}

/// A 14-bit estimate refined to the last digit, at four times the divider's throughput.
LAGSWEEP_INLINE Vector reciprocal(Vector x) {
  const Vector ones = Vector{} + 1;
  const Vector estimate = LAGSWEEP_X86(rcp14, 512_mask)(x, x, all);
  const Vector e = min(fma(-x, estimate, ones), ones);  // The minimum drops the NaN that 0 and infinity give.
  const Vector better = fma(estimate, e, estimate);
  return single_precision ? better : fma(better, e * e, better);
}

#else

using Flags = decltype(Vector{} < Vector{});

LAGSWEEP_INLINE Flags less(Vector a, Vector b) { return a < b; }
LAGSWEEP_INLINE Flags lessEqual(Vector a, Vector b) { return a <= b; }
LAGSWEEP_INLINE Flags equal(Vector a, Vector b) { return a == b; }
LAGSWEEP_INLINE Flags signBit(Vector x) { return reinterpret_cast<Flags>(x) < 0; }
LAGSWEEP_INLINE Vector reciprocal(Vector x) { return 1 / x; }

#if LAGSWEEP_REGISTER_BYTES == 32
LAGSWEEP_INLINE unsigned bits(Flags flags) {
  return LAGSWEEP_X86(movmsk, 256)(reinterpret_cast<Vector>(flags));
}
LAGSWEEP_INLINE Vector select(Flags flags, Vector yes, Vector no) {
  return LAGSWEEP_X86(blendv, 256)(no, yes, reinterpret_cast<Vector>(flags));
}
LAGSWEEP_INLINE Vector min(Vector a, Vector b) { return LAGSWEEP_X86(min, 256)(a, b); }
LAGSWEEP_INLINE Vector max(Vector a, Vector b) { return LAGSWEEP_X86(max, 256)(a, b); }
LAGSWEEP_INLINE Vector sqrt(Vector x) { return LAGSWEEP_X86(sqrt, 256)(x); }
LAGSWEEP_INLINE Vector fma(Vector a, Vector b, Vector c) { return LAGSWEEP_X86(vfmadd, 256)(a, b, c); }
#else
LAGSWEEP_INLINE unsigned bits(Flags flags) {
  unsigned result = 0;
  for (int i = 0; i < width; ++i) result |= (flags[i] & 1U) << i;
  return result;
}
LAGSWEEP_INLINE Vector select(Flags flags, Vector yes, Vector no) { return flags ? yes : no; }
LAGSWEEP_INLINE Vector min(Vector a, Vector b) { return a < b ? a : b; }
LAGSWEEP_INLINE Vector max(Vector a, Vector b) { return a > b ? a : b; }
LAGSWEEP_INLINE Vector sqrt(Vector x) {
  for (int i = 0; i < width; ++i) x[i] = static_cast<Scalar>(__builtin_sqrt(x[i]));
  return x;
}
LAGSWEEP_INLINE Vector fma(Vector a, Vector b, Vector c) { return a * b + c; }
#endif

#endif

}  // namespace lagsweep::kernel::simd
