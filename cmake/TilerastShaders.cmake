if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  set(TILERAST_ISAS "neon" CACHE STRING "Instruction sets to compile kernels and shaders for")
else()
  set(TILERAST_ISAS "sse4;avx2;avx512" CACHE STRING "Instruction sets to compile kernels and shaders for")
endif()

# tilerast_add_shaders(<target> <source>...)
# Compiles each source once for every instruction set and adds the results to the target.
#
# No -m flag is passed: the sources switch instruction set with pragmas, after the standard headers. So an inline
# function that the linker shares with other files never holds an instruction that the CPU may lack.
function(tilerast_add_shaders target)
  set(built "")
  foreach(isa IN LISTS TILERAST_ISAS)
    string(TOUPPER ${isa} upper)
    string(APPEND built "#define TILERAST_BUILDS_${upper} 1\n")
  endforeach()
  list(GET TILERAST_ISAS 0 first)

  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE stem)
    string(MAKE_C_IDENTIFIER ${stem} stem)
    foreach(isa IN LISTS TILERAST_ISAS)
      string(TOUPPER ${isa} upper)
      set(text "${built}#define TILERAST_TARGET_${upper} 1\n")
      if(isa STREQUAL first)
        string(APPEND text "#define TILERAST_TARGET_IS_FIRST 1\n")
      endif()
      set(wrapper ${CMAKE_CURRENT_BINARY_DIR}/${target}.simd/${stem}.${isa}.cpp)
      cmake_path(GET wrapper PARENT_PATH folder)
      file(RELATIVE_PATH included ${folder} ${source})
      file(CONFIGURE OUTPUT ${wrapper} CONTENT "${text}#include \"${included}\"\n" @ONLY)
      target_sources(${target} PRIVATE ${wrapper})
      set_source_files_properties(${wrapper} TARGET_DIRECTORY ${target} PROPERTIES
        COMPILE_OPTIONS "-ffp-contract=off;-Wno-psabi" SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
    endforeach()
  endforeach()
endfunction()
