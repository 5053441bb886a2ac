// JavaScript's arithmetic on doubles, under the names of dsl/tree/operators.ts. Compiled rules and the
// interpreter both call these, so that they agree to the last bit.
#pragma once

#include "kernels/types.hpp"

// The math library without its header: CUDA declares it by itself, and host compilers have it built in.
#ifdef __CUDACC__
#define MONOPATH_LIBM(name) ::name
#else
#define MONOPATH_LIBM(name) __builtin_##name
#endif

namespace monopath {
namespace js {

#ifdef __CUDA_ARCH__
MONOPATH_INLINE double infinity() { return __longlong_as_double(0x7ff0000000000000); }
MONOPATH_INLINE double notANumber() { return __longlong_as_double(0x7ff8000000000000); }
#else
MONOPATH_INLINE double infinity() { return __builtin_inf(); }
MONOPATH_INLINE double notANumber() { return __builtin_nan(""); }
#endif

// These mean the same in both languages.
#define MONOPATH_AS_IN_C(name) \
  MONOPATH_INLINE double name(double x) { return MONOPATH_LIBM(name)(x); }
MONOPATH_AS_IN_C(floor)
MONOPATH_AS_IN_C(ceil)
MONOPATH_AS_IN_C(trunc)
MONOPATH_AS_IN_C(sqrt)
MONOPATH_AS_IN_C(exp)
MONOPATH_AS_IN_C(expm1)
MONOPATH_AS_IN_C(log)
MONOPATH_AS_IN_C(log1p)
MONOPATH_AS_IN_C(log2)
MONOPATH_AS_IN_C(log10)
MONOPATH_AS_IN_C(cbrt)
MONOPATH_AS_IN_C(sin)
MONOPATH_AS_IN_C(cos)
MONOPATH_AS_IN_C(tan)
MONOPATH_AS_IN_C(asin)
MONOPATH_AS_IN_C(acos)
MONOPATH_AS_IN_C(atan)
MONOPATH_AS_IN_C(sinh)
MONOPATH_AS_IN_C(cosh)
MONOPATH_AS_IN_C(tanh)
MONOPATH_AS_IN_C(asinh)
MONOPATH_AS_IN_C(acosh)
MONOPATH_AS_IN_C(atanh)
#undef MONOPATH_AS_IN_C

MONOPATH_INLINE double abs(double x) { return MONOPATH_LIBM(fabs)(x); }
MONOPATH_INLINE double atan2(double y, double x) { return MONOPATH_LIBM(atan2)(y, x); }
MONOPATH_INLINE double remainder(double a, double b) { return MONOPATH_LIBM(fmod)(a, b); }

MONOPATH_INLINE double negate(double x) { return -x; }
MONOPATH_INLINE double add(double a, double b) { return a + b; }
MONOPATH_INLINE double multiply(double a, double b) { return a * b; }
MONOPATH_INLINE double divide(double a, double b) { return a / b; }
MONOPATH_INLINE double sign(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }

// Through memory, because GCC 12 drops a vectorised conversion to float that is converted straight back.
MONOPATH_INLINE double fround(double x) {
  const volatile float rounded = float(x);
  return rounded;
}

// Tests, and logic on the 0 or 1 that they give.
MONOPATH_INLINE bool truthy(double x) { return abs(x) > 0; }
MONOPATH_INLINE bool less(double a, double b) { return a < b; }
MONOPATH_INLINE bool atMost(double a, double b) { return a <= b; }
MONOPATH_INLINE bool equal(double a, double b) { return a == b; }
MONOPATH_INLINE double invert(double test) { return 1 - test; }
MONOPATH_INLINE double both(double a, double b) { return a * b; }
MONOPATH_INLINE double either(double a, double b) { return a > b ? a : b; }
MONOPATH_INLINE double choose(double test, double yes, double no) { return test != 0 ? yes : no; }

// Math.min and Math.max in one instruction, where `sure` is not NaN and either zero will do.
MONOPATH_INLINE double lesser(double sure, double other) { return sure < other ? sure : other; }
MONOPATH_INLINE double greater(double sure, double other) { return sure > other ? sure : other; }

// NaN if either is, and 0 is above -0.
MONOPATH_INLINE double max(double a, double b) {
  const double larger = a != a ? a : greater(a, b);
  return ((a == 0) & (b == 0)) ? a + b : larger;
}
MONOPATH_INLINE double min(double a, double b) { return -max(-a, -b); }

// Halves go up, where C's go away from zero.
MONOPATH_INLINE double round(double x) {
  const double below = floor(x);
  return MONOPATH_LIBM(copysign)(x - below >= 0.5 ? below + 1 : below, x);
}

// C gives 1 for 1 ** NaN and for ±1 ** ±Infinity.
MONOPATH_INLINE double pow(double base, double exponent) {
  return abs(base) == 1 && !(abs(exponent) < infinity()) ? notANumber() : MONOPATH_LIBM(pow)(base, exponent);
}

// Scaled by the longer side, which rounds as V8 does.
MONOPATH_INLINE double hypot(double a, double b) {
  if (abs(a) == infinity() || abs(b) == infinity()) return infinity();
  const double longer = max(abs(a), abs(b));
  const double x = a / longer, y = b / longer;
  return longer == 0 ? 0 : sqrt(x * x + y * y) * longer;
}

// The low 32 bits of the whole part; 0 for NaN and the infinities.
MONOPATH_INLINE unsigned toUint32(double x) {
  const double whole = trunc(x);
  const double low = whole - floor(whole / 4294967296.0) * 4294967296.0;
  return unsigned(low == low ? low : 0);
}

MONOPATH_INLINE double bitAnd(double a, double b) { return int(toUint32(a) & toUint32(b)); }
MONOPATH_INLINE double bitOr(double a, double b) { return int(toUint32(a) | toUint32(b)); }
MONOPATH_INLINE double bitXor(double a, double b) { return int(toUint32(a) ^ toUint32(b)); }
MONOPATH_INLINE double imul(double a, double b) { return int(toUint32(a) * toUint32(b)); }
MONOPATH_INLINE double shiftLeft(double a, double b) { return int(toUint32(a) << (toUint32(b) & 31)); }
MONOPATH_INLINE double shiftRight(double a, double b) { return int(toUint32(a)) >> (toUint32(b) & 31); }
MONOPATH_INLINE double shiftRightUnsigned(double a, double b) { return toUint32(a) >> (toUint32(b) & 31); }

MONOPATH_INLINE double clz32(double x) {
  const unsigned bits = toUint32(x);
#ifdef __CUDA_ARCH__
  return __clz(int(bits));
#else
  return bits == 0 ? 32 : __builtin_clz(bits);
#endif
}

}  // namespace js
}  // namespace monopath
