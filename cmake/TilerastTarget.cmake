# tilerast_configure_target(<target> <C++ standard>)
# The project's own compiler settings. All are private, so none reaches a consumer.
function(tilerast_configure_target target standard)
  set_target_properties(${target} PROPERTIES CXX_STANDARD ${standard} CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF)
  # Headers take most of a short file's time, so files are compiled together. -DCMAKE_UNITY_BUILD=OFF stops that.
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 13)
  endif()
  # Contraction would make the bytes depend on the compiler and the CPU.
  target_compile_options(${target} PRIVATE -ffp-contract=off)
  # The libraries can go into a shared one, such as a Python module, with no loss of inlining.
  get_target_property(type ${target} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
      -Wno-missing-field-initializers $<$<BOOL:${TILERAST_STRICT}>:-Werror>)
  endif()
endfunction()
