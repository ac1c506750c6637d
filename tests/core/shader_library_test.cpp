// The functions of SIMD shaders against libm and glm, on every instruction set. docs/shaders.md states the errors.
#include <cmath>
#include <limits>

#include "core/checks.hpp"
#include "support/probes.hpp"

namespace tilerast::test {
namespace {

constexpr float kEndless = std::numeric_limits<float>::infinity();

std::vector<Isa> supportedIsas() {
  std::vector<Isa> isas = {Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon};
  std::erase_if(isas, [](Isa isa) { return !isSupported(isa); });
  return isas;
}

class ShaderLibrary : public testing::TestWithParam<Isa> {
 protected:
  glm::vec4 valueAt(Function function, float a, float b = 0, float c = 0) {
    return evaluate(device_, {function}, {{glm::vec4(a), glm::vec4(b), glm::vec4(c)}})[0];
  }

  std::vector<Arguments> randomVectors() {
    const auto vector = [&] {
      return glm::vec4{random_.real(-1, 1), random_.real(-1, 1), random_.real(-1, 1), random_.real(-1, 1)};
    };
    std::vector<Arguments> arguments(300);
    for (Arguments& each : arguments) each = {vector(), vector(), vector()};
    return arguments;
  }

  using Exact = std::function<glm::dvec4(const glm::dvec4&, const glm::dvec4&, const glm::dvec4&)>;
  testing::AssertionResult matches(const FunctionUniforms& uniforms, const std::vector<Arguments>& arguments,
                                   double tolerance, const Exact& exact) {
    const std::vector<glm::vec4> values = evaluate(device_, uniforms, arguments);
    for (std::size_t i = 0; i < values.size(); ++i) {
      auto result = near(values[i], exact(arguments[i].a, arguments[i].b, arguments[i].c), tolerance);
      if (!result) return result << " for a.x = " << arguments[i].a.x << ", b.x = " << arguments[i].b.x;
    }
    return testing::AssertionSuccess();
  }

  Device device_ = Device::create({.threads = 1, .isa = GetParam()}).value();
  Random random_{1};
};
INSTANTIATE_TEST_SUITE_P(, ShaderLibrary, testing::ValuesIn(supportedIsas()),
                         [](const auto& each) { return isaName(each.param); });

struct Accuracy {
  const char* name;
  Function function;
  double (*exact)(double, double);
  glm::vec2 rangeOfA;
  double error;  ///< Absolute for results below `relativeAbove`, and relative above.
  double relativeAbove = 1;
  glm::vec2 rangeOfB{0};
};

TEST_P(ShaderLibrary, FunctionsAreWithinTheirStatedErrors) {
  using F = Function;
  const Accuracy table[] = {
      {"sin", F::Sin, [](double a, double) { return std::sin(a); }, {-1000, 1000}, 3e-7},
      {"cos", F::Cos, [](double a, double) { return std::cos(a); }, {-1000, 1000}, 3e-7},
      {"tan", F::Tan, [](double a, double) { return std::tan(a); }, {-1.5F, 1.5F}, 5e-7},
      {"asin", F::Asin, [](double a, double) { return std::asin(a); }, {-1, 1}, 3e-7},
      {"acos", F::Acos, [](double a, double) { return std::acos(a); }, {-1, 1}, 3e-7},
      {"atan", F::Atan, [](double a, double) { return std::atan(a); }, {-20, 20}, 3e-7},
      {"atan2", F::Atan2, [](double a, double b) { return std::atan2(a, b); }, {-5, 5}, 3e-7, 1, {-5, 5}},
      {"sinh", F::Sinh, [](double a, double) { return std::sinh(a); }, {-10, 10}, 1e-6},
      {"cosh", F::Cosh, [](double a, double) { return std::cosh(a); }, {-10, 10}, 1e-6},
      {"tanh", F::Tanh, [](double a, double) { return std::tanh(a); }, {-60, 60}, 3e-7},
      {"exp", F::Exp, [](double a, double) { return std::exp(a); }, {-10, 10}, 1e-6, 0},
      {"exp2", F::Exp2, [](double a, double) { return std::exp2(a); }, {-125, 127}, 3e-7, 0},
      {"log", F::Log, [](double a, double) { return std::log(a); }, {1e-6F, 4}, 3e-7},
      {"log2", F::Log2, [](double a, double) { return std::log2(a); }, {1e-6F, 4}, 3e-7},
      {"large log2", F::Log2, [](double a, double) { return std::log2(a); }, {1, 1e38F}, 3e-7},
      {"pow", F::Pow, [](double a, double b) { return std::pow(a, b); }, {0.01F, 10}, 3e-6, 0, {-4, 4}},
      {"specular pow", F::Pow, [](double a, double b) { return std::pow(a, b); }, {0, 1}, 3e-7, 1, {1, 256}},
      {"sqrt", F::Sqrt, [](double a, double) { return std::sqrt(a); }, {1e-6F, 100}, 0x1p-24, 0},
      {"inversesqrt", F::InverseSqrt, [](double a, double) { return 1 / std::sqrt(a); }, {1e-6F, 100}, 0x1p-23, 0},
      {"linearToSrgb",
       F::LinearToSrgb,
       [](double a, double) { return a < 0.0031308 ? a * 12.92 : 1.055 * std::pow(a, 1 / 2.4) - 0.055; },
       {0, 1},
       5e-7},
      {"srgbToLinear",
       F::SrgbToLinear,
       [](double a, double) { return a < 0.04045 ? a / 12.92 : std::pow((a + 0.055) / 1.055, 2.4); },
       {0, 1},
       5e-7},
  };
  for (const Accuracy& row : table) {
    std::vector<Arguments> arguments(8000);
    for (Arguments& each : arguments) {
      each.a.x = random_.real(row.rangeOfA.x, row.rangeOfA.y);
      each.b.x = random_.real(row.rangeOfB.x, row.rangeOfB.y);
    }
    const std::vector<glm::vec4> values = evaluate(device_, {row.function}, arguments);
    double worst = 0;
    for (std::size_t i = 0; i < values.size() && !std::isnan(worst); ++i) {
      const double exact = row.exact(arguments[i].a.x, arguments[i].b.x);
      worst = std::max(std::abs(values[i].x - exact) / std::max(std::abs(exact), row.relativeAbove), worst);
    }
    EXPECT_LE(worst, row.error) << row.name;
  }
}

TEST_P(ShaderLibrary, EndsOfTheDomains) {
  EXPECT_EQ(valueAt(Function::Exp2, 0).x, 1);
  EXPECT_EQ(valueAt(Function::Exp2, 10).x, 1024);
  EXPECT_EQ(valueAt(Function::Exp2, -kEndless).x, 0);
  EXPECT_EQ(valueAt(Function::Exp2, 200).x, kEndless);
  EXPECT_EQ(valueAt(Function::Log2, 1).x, 0);
  EXPECT_EQ(valueAt(Function::Log2, 0.125F).x, -3);
  EXPECT_EQ(valueAt(Function::Log2, 0).x, -kEndless);
  EXPECT_EQ(valueAt(Function::Pow, 0, 5).x, 0);
  EXPECT_EQ(valueAt(Function::Pow, -1, 5).x, 0);
  EXPECT_EQ(valueAt(Function::Pow, 1, 64).x, 1);
  EXPECT_EQ(valueAt(Function::Pow, 7, 0).x, 1);
  EXPECT_EQ(valueAt(Function::Atan2, 0, 0).x, 0);
  EXPECT_FLOAT_EQ(valueAt(Function::Atan2, 0, -1).x, 3.14159265F);
  EXPECT_FLOAT_EQ(valueAt(Function::Atan, kEndless).x, 3.14159265F / 2);
  EXPECT_FLOAT_EQ(valueAt(Function::Asin, -1).x, -3.14159265F / 2);
  EXPECT_EQ(valueAt(Function::Acos, 1.0001F).x, 0);
  EXPECT_EQ(valueAt(Function::Tanh, -1000).x, -1);
  EXPECT_EQ(valueAt(Function::Tanh, 1000).x, 1);
  EXPECT_EQ(valueAt(Function::Limits, kNan, 2, 3), glm::vec4(2, 2, 2, INT32_MIN));
  EXPECT_EQ(valueAt(Function::Limits, 3e9F, 2, 3), glm::vec4(2, 3e9F, 3, INT32_MIN));
  EXPECT_EQ(valueAt(Function::Comparisons, kNan, 1).x, 0b001000);
  EXPECT_EQ(valueAt(Function::Comparisons, kNan).w, 0b01);
  EXPECT_EQ(valueAt(Function::Comparisons, -kEndless).w, 0b10);
}

TEST_P(ShaderLibrary, ExactFunctions) {
  std::vector<Arguments> eighths(600);
  for (Arguments& each : eighths) {
    each.a.x = random_.fraction(-80, 80, 8);
    each.b.x = random_.oneIn(5) ? each.a.x : random_.fraction(-80, 80, 8);
    if (each.b.x == 0) each.b.x = 3;
    each.c.x = each.b.x + static_cast<float>(1 << random_.below(4));
  }
  using V = glm::dvec4;
  using In = const V&;
  EXPECT_TRUE(matches({Function::Roundings}, eighths, 0, [](In a, In, In) {
    return V(std::floor(a.x), std::ceil(a.x), std::nearbyint(a.x), std::trunc(a.x));
  }));
  EXPECT_TRUE(matches({Function::SignsAndSteps}, eighths, 0, [](In a, In b, In) {
    return V(std::abs(a.x), glm::sign(a.x), glm::fract(a.x), glm::step(b.x, a.x));
  }));
  EXPECT_TRUE(matches({Function::Limits}, eighths, 0, [](In a, In b, In c) {
    return V(std::min(a.x, b.x), std::max(a.x, b.x), glm::clamp(a.x, b.x, c.x), std::trunc(a.x));
  }));
  EXPECT_TRUE(matches({Function::Mod}, eighths, 0, [](In a, In b, In) { return V(glm::mod(a.x, b.x)); }));
  EXPECT_TRUE(matches({Function::Mix}, eighths, 0, [](In a, In b, In c) { return V(glm::mix(a.x, b.x, c.x)); }));
  EXPECT_TRUE(matches({Function::Fma}, eighths, 0, [](In a, In b, In c) { return V(a.x * b.x + c.x); }));
  EXPECT_TRUE(
      matches({Function::Smoothstep}, eighths, 0, [](In a, In b, In c) { return V(glm::smoothstep(b.x, c.x, a.x)); }));
  EXPECT_TRUE(matches({Function::Angles}, eighths, 1e-4,
                      [](In a, In, In) { return V(glm::radians(a.x), glm::degrees(a.x), 0, 0); }));
  EXPECT_TRUE(matches({Function::Comparisons}, eighths, 0, [](In a, In b, In) {
    const auto bits = [](auto x, auto y) { return x < y ? 0b001011 : x == y ? 0b010110 : 0b111000; };
    const auto i = static_cast<int>(a.x), j = static_cast<int>(b.x);
    return V(bits(a.x, b.x), bits(i, j), static_cast<unsigned>(i) < static_cast<unsigned>(j) ? 1 : 2, 0);
  }));
  EXPECT_TRUE(matches({Function::Integers}, eighths, 0, [](In a, In b, In) {
    const auto i = static_cast<int>(a.x), j = static_cast<int>(b.x);
    return V(i * j - std::abs(i), (i & j) + (i | 5) + (~i ^ j), (i << (j & 7)) + (i >> (j & 3)),
             static_cast<int>(std::max<unsigned>(i, j) >> 9) + glm::clamp(i, -9, 9));
  }));
}

TEST_P(ShaderLibrary, FusedMultiplyAddRoundsOnceExceptOnSse4) {
  EXPECT_EQ(valueAt(Function::Fma, 1 + 0x1p-13F, 1 - 0x1p-13F, -1).x, GetParam() == Isa::Sse4 ? 0 : -0x1p-26F);
}

TEST_P(ShaderLibrary, Geometry) {
  using V = glm::dvec4;
  using V3 = glm::dvec3;
  using In = const V&;
  std::vector<Arguments> vectors = randomVectors();
  EXPECT_TRUE(matches({Function::Measures}, vectors, 5e-7, [](In a, In b, In) {
    return V(glm::dot(a, b), glm::length(V3(a)), std::hypot(a.x - b.x, a.y - b.y), a.x * b.z + a.z * b.w);
  }));
  EXPECT_TRUE(matches({Function::Cross}, vectors, 5e-7, [](In a, In b, In) { return V(glm::cross(V3(a), V3(b)), 0); }));
  EXPECT_TRUE(matches({Function::Normalize}, vectors, 5e-7, [](In a, In, In) { return glm::normalize(a); }));
  EXPECT_TRUE(
      matches({Function::Reflect}, vectors, 1e-6, [](In a, In b, In) { return V(glm::reflect(V3(a), V3(b)), 0); }));
  EXPECT_TRUE(matches({Function::FaceForward}, vectors, 0,
                      [](In a, In b, In c) { return V(glm::faceforward(V3(a), V3(b), V3(c)), 0); }));
  // Into a denser medium by Snell's law, and total reflection on the way out.
  const Arguments slanted{{0.8F, -0.6F, 0, 0}, {0, 1, 0, 0}};
  const auto refracted = evaluate(device_, {Function::Refract},
                                  {{slanted.a, slanted.b, glm::vec4(0.75F)}, {slanted.a, slanted.b, glm::vec4(1.5F)}});
  EXPECT_TRUE(near(refracted[0], {0.6, -0.8, 0, 0}, 5e-7));
  EXPECT_EQ(refracted[1], glm::vec4(0));

  FunctionUniforms uniforms{Function::Matrices};
  for (int i = 0; i < 12; ++i) uniforms.matrices[i / 4][i % 4] = vectors[i].a;
  for (Arguments& each : vectors) each.a.x = static_cast<float>(random_.between(-1, 3));
  EXPECT_TRUE(matches(uniforms, vectors, 3e-6, [&](In a, In b, In c) {
    const glm::dmat4 chosen = uniforms.matrices[glm::clamp(static_cast<int>(a.x), 0, 2)];
    return (chosen * b.x + glm::dmat4(b, c, b, c)) * c + glm::dmat4(uniforms.matrices[0]) * b +
           V(glm::dmat3(glm::dmat4(uniforms.matrices[1])) * glm::dmat3(V3(c), V3(b), V3(c)) * V3(b), 0);
  }));
}

TEST_P(ShaderLibrary, MatrixAlgebraAgreesWithGlm) {
  using In = const glm::dvec4&;
  std::vector<Arguments> vectors = randomVectors();
  FunctionUniforms uniforms{Function::MatrixAlgebra};
  for (int i = 0; i < 12; ++i) {
    uniforms.matrices[i / 4][i % 4] = vectors[i].a * 0.3F;
    uniforms.matrices[i / 4][i % 4][i % 4] += 1;  // Far from singular.
  }
  for (Arguments& each : vectors) each.a.x = static_cast<float>(random_.below(3));
  EXPECT_TRUE(matches(uniforms, vectors, 5e-6, [&](In a, In v, In) {
    const glm::dmat4 m = uniforms.matrices[static_cast<int>(a.x)];
    const glm::dmat3 m3(m);
    const glm::dmat2 m2(m);
    return v * (glm::dmat4(uniforms.matrices[0]) * inverse(m) - 2.0 * outerProduct(v, v)) +
           glm::dvec4(inverse(m3) * transpose(m3) * glm::dvec3(v), determinant(m)) +
           glm::dvec4(inverse(m2) * glm::dvec2(v), determinant(m2), determinant(m3));
  }));
}

TEST_P(ShaderLibrary, IntegersDivideExactlyAndNeverTrap) {
  const auto divide = [&](std::int32_t a, std::int32_t b) {
    return glm::floatBitsToInt(valueAt(Function::Quotients, glm::intBitsToFloat(a), glm::intBitsToFloat(b)));
  };
  EXPECT_EQ(divide(7, 2), glm::ivec4(3, 1, 3, 1));
  EXPECT_EQ(divide(-7, 2), glm::ivec4(-3, -1, INT32_MAX - 3, 1));
  EXPECT_EQ(divide(INT32_MAX - 1, INT32_MAX), glm::ivec4(0, INT32_MAX - 1, 0, INT32_MAX - 1));
  EXPECT_EQ(divide(INT32_MIN, -1), glm::ivec4(INT32_MIN, 0, 0, INT32_MIN));
  EXPECT_EQ(divide(-2, 1), glm::ivec4(-2, 0, -2, 0));
  EXPECT_EQ(divide(9, 0), glm::ivec4(0, 9, 0, 9));

  std::vector<Arguments> vectors = randomVectors();
  for (Arguments& each : vectors) each = {each.a * 100.0F, each.b * 100.0F};
  EXPECT_TRUE(
      matches({Function::IntegerVectors}, vectors, 0, [](const glm::ivec4& a, const glm::ivec4& b, const glm::dvec4&) {
        return ((abs(a) << 3 | 1) ^ (-b & 255)) / 3 + (~b >> 1) % 5;
      }));
}

TEST_P(ShaderLibrary, UnsignedConvertsOverItsWholeRange) {
  for (const std::uint32_t value : {0U, 70'000U, 0x7FFFFFBFU, 0x80000000U, 0x80000081U, 0xC0000180U, 0xFFFFFF00U}) {
    const auto rounded = static_cast<float>(value);
    const glm::vec4 both = valueAt(Function::Unsigned, glm::uintBitsToFloat(value), rounded);
    EXPECT_EQ(both.x, rounded);
    EXPECT_EQ(glm::floatBitsToUint(both.y), static_cast<std::uint32_t>(rounded));
  }
  for (const float outside : {0x1p32F, kNan})
    EXPECT_EQ(glm::floatBitsToUint(valueAt(Function::Unsigned, 0, outside).y), 0x80000000U);
}

TEST_P(ShaderLibrary, GatherClampsItsIndex) {
  const std::vector<glm::vec3> table = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
  const std::vector<Arguments> indices = {{glm::vec4(1)}, {glm::vec4(-5)}, {glm::vec4(2e9F)}};
  EXPECT_EQ(evaluate(device_, {.function = Function::Gather, .table = table}, indices),
            (std::vector<glm::vec4>{{4, 5, 6, 0}, {1, 2, 3, 0}, {7, 8, 9, 0}}));
  EXPECT_EQ(evaluate(device_, {Function::Gather}, indices), std::vector<glm::vec4>(3, glm::vec4(0)));
}

TEST_P(ShaderLibrary, LanesUnpackToPlainValuesAndBack) {
  std::vector<Arguments> arguments = randomVectors();
  for (Arguments& each : arguments) each.b.x = static_cast<float>(random_.between(-100, 100));
  EXPECT_TRUE(
      matches({Function::LaneByLane}, arguments, 0, [](const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4&) {
        return glm::dvec4(a.w, a.z, a.y, std::fmod(b.x, 7));
      }));
}

TEST_P(ShaderLibrary, EachLaneLeavesAMaskedLoopOnItsOwn) {
  // The spare lanes of the last vector must hold real inputs too: from 0 this loop would never end.
  std::vector<Arguments> starts(37);
  for (Arguments& each : starts) each.a.x = static_cast<float>(random_.between(1, 1000));
  EXPECT_TRUE(matches({Function::MaskedLoop}, starts, 0, [](const glm::dvec4& a, const glm::dvec4&, const glm::dvec4&) {
    glm::dvec4 counts(0, 0, 1, 0);
    for (auto n = static_cast<int>(a.x); n != 1; n = n % 2 == 1 ? 3 * n + 1 : n / 2)
      counts += glm::dvec4(1, n % 2, 0, 0);
    return counts;
  }));
}

}  // namespace
}  // namespace tilerast::test
