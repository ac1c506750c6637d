// Reads the declarations of a shader struct, for both the SIMD and the scalar form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <tilerast/detail/shader_code.hpp>
#include <tilerast/pipeline.hpp>

namespace tilerast::detail {

// Defines NAME##Of<S>: S::NAME if the shader declares it, else the default.
#define TILERAST_OPTIONAL_CONSTANT(Type, NAME, DEFAULT) \
  template <class S, class = void>                      \
  inline constexpr Type NAME##Of = (DEFAULT);           \
  template <class S>                                    \
  inline constexpr Type NAME##Of<S, std::void_t<decltype(S::NAME)>> = static_cast<Type>(S::NAME)

TILERAST_OPTIONAL_CONSTANT(bool, mayDiscard, false);
TILERAST_OPTIONAL_CONSTANT(bool, writesDepth, false);
TILERAST_OPTIONAL_CONSTANT(bool, testsBeforeDiscard, false);
TILERAST_OPTIONAL_CONSTANT(bool, usesQuads, false);
TILERAST_OPTIONAL_CONSTANT(bool, usesPointCoord, false);
TILERAST_OPTIONAL_CONSTANT(bool, writesPointSize, false);
TILERAST_OPTIONAL_CONSTANT(std::uint32_t, clipDistances, 0);
TILERAST_OPTIONAL_CONSTANT(std::uint32_t, maxEmitted, 0);
TILERAST_OPTIONAL_CONSTANT(Topology, emits, Topology::Triangles);
#undef TILERAST_OPTIONAL_CONSTANT

template <class S, class = void>
inline constexpr bool hasPrimitiveStage = false;
template <class S>
inline constexpr bool hasPrimitiveStage<S, std::void_t<decltype(&S::primitive)>> = true;

template <class Returned, class... Arguments>
Returned returnTypeOf(Returned (*)(Arguments...));

template <class S, class = void>
struct FragmentStage {
  static constexpr bool present = false;
  using Output = void;
};
template <class S>
struct FragmentStage<S, std::void_t<decltype(&S::fragment)>> {
  static constexpr bool present = true;
  using Output = decltype(returnTypeOf(&S::fragment));
};

/// Whether S has any member named `fragment`, even one with no single address: then the name is ambiguous in Probe.
struct Decoy {
  int fragment;
};
template <class S>
struct Probe : std::conditional_t<std::is_final_v<S>, NoUniforms, S>, Decoy {};
template <class S, class = void>
inline constexpr bool namesFragment = true;
template <class S>
inline constexpr bool namesFragment<S, std::void_t<decltype(&Probe<S>::fragment)>> = false;

/// Bytes of a type's members: 0 for void and for an empty struct.
template <class T>
constexpr std::size_t payloadBytes() {
  if constexpr (std::is_void_v<T> || std::is_empty_v<T>) {
    return 0;
  } else {
    return sizeof(T);
  }
}

template <class Varyings, class = void>
struct FlatMember {
  static constexpr std::size_t offset = 0;
  static constexpr std::size_t bytes = 0;
};
template <class Varyings>
struct FlatMember<Varyings, std::void_t<decltype(Varyings::flat)>> {
  static constexpr std::size_t offset = offsetof(Varyings, flat);
  static constexpr std::size_t bytes = payloadBytes<decltype(Varyings::flat)>();
};

/// `componentBytes` is the size of one float as the shader sees it.
template <class S, std::size_t componentBytes>
constexpr ShaderLayout describeShader() {
  using Uniforms = typename S::Uniforms;
  using Varyings = typename S::Varyings;
  constexpr std::size_t varyingBytes = payloadBytes<Varyings>();
  constexpr std::size_t outputBytes = payloadBytes<typename FragmentStage<S>::Output>();
  static_assert(FragmentStage<S>::present || !namesFragment<S>,
                "fragment must be one public function: no overloads, templates or auto parameters");
  static_assert(varyingBytes % componentBytes == 0, "Varyings may hold only 32-bit numbers and vectors of them");
  static_assert(varyingBytes / componentBytes <= limits::varyings,
                "Varyings has more than limits::varyings components");
  static_assert(outputBytes % (4 * componentBytes) == 0, "fragment returns void, a 4-vector or a struct of 4-vectors");
  static_assert(outputBytes / (4 * componentBytes) <= limits::colorTargets, "more outputs than limits::colorTargets");
  static_assert(clipDistancesOf<S> <= limits::clipDistances, "more clip distances than limits::clipDistances");
  static_assert(hasPrimitiveStage<S> == (maxEmittedOf<S> > 0), "declare primitive() and maxEmitted together");
  static_assert(maxEmittedOf<S> <= limits::emittedPrimitives, "maxEmitted is above limits::emittedPrimitives");
  static_assert(emitsOf<S> == Topology::Triangles || emitsOf<S> == Topology::Lines || emitsOf<S> == Topology::Points,
                "emits must be Triangles, Lines or Points");
  static_assert(!(testsBeforeDiscardOf<S> && writesDepthOf<S>),
                "a shader cannot write the depth that was tested before it");

  ShaderLayout layout{};
  layout.uniforms = std::is_empty_v<Uniforms> ? nullptr : &uniformType<Uniforms>;
  layout.varyings = varyingBytes / componentBytes;
  layout.firstFlat = FlatMember<Varyings>::offset / componentBytes;
  layout.flatCount = FlatMember<Varyings>::bytes / componentBytes;
  layout.clipDistances = clipDistancesOf<S>;
  layout.colorOutputs = outputBytes / (4 * componentBytes);
  layout.maxEmissions = maxEmittedOf<S>;
  layout.emittedCorners = emitsOf<S> == Topology::Points ? 1 : emitsOf<S> == Topology::Lines ? 2 : 3;
  layout.hasFragmentStage = FragmentStage<S>::present;
  layout.writesPointSize = writesPointSizeOf<S>;
  layout.usesPointCoord = usesPointCoordOf<S>;
  layout.usesQuads = usesQuadsOf<S>;
  layout.mayDiscard = mayDiscardOf<S>;
  layout.writesDepth = writesDepthOf<S>;
  layout.testsBeforeDiscard = testsBeforeDiscardOf<S>;
  return layout;
}

template <class S>
const typename S::Uniforms& uniformsOf(const DrawInputs& draw) {
  using Uniforms = typename S::Uniforms;
  if constexpr (std::is_empty_v<Uniforms>) {
    static constexpr Uniforms none{};
    return none;
  } else {
    return *reinterpret_cast<const Uniforms*>(draw.uniforms);
  }
}

/// The index of a member's first component within its struct. Folds to a constant.
template <std::size_t componentBytes, class Member, class Owner>
std::size_t componentIndex(const Owner& owner, Member Owner::*member) {
  const auto distance = reinterpret_cast<const char*>(&(owner.*member)) - reinterpret_cast<const char*>(&owner);
  return static_cast<std::size_t>(distance) / componentBytes;
}

}  // namespace tilerast::detail
