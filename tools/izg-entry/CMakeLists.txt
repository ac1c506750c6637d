# The target izg-entry: the library's sources, pasted into the two files that the course accepts.
add_executable(tilerast_izg_paste EXCLUDE_FROM_ALL paste.cpp)
tilerast_configure_target(tilerast_izg_paste 20)
target_compile_options(tilerast_izg_paste PRIVATE -O0)  # It runs for less time than optimizing it would take.

# Sets `result` to an #include line for each file that the variables name in the directory.
function(tilerast_include_lines result directory)
  set(lines "${${result}}")
  foreach(variable IN LISTS ARGN)
    get_directory_property(files DIRECTORY ${PROJECT_SOURCE_DIR}/${directory} DEFINITION ${variable})
    foreach(file IN LISTS files)
      string(APPEND lines "#include \"${file}\"\n")
    endforeach()
  endforeach()
  set(${result} "${lines}" PARENT_SCOPE)
endfunction()

set(gpu_sources "#include \"device/threads_std.cpp\"\n")
tilerast_include_lines(gpu_sources src TILERAST_CORE_SOURCES)
tilerast_include_lines(gpu_sources src/izg TILERAST_IZG_GPU_SOURCES)
tilerast_include_lines(kernel_sources src TILERAST_CORE_KERNELS)
tilerast_include_lines(kernel_sources src/izg TILERAST_IZG_GPU_SHADERS)
tilerast_include_lines(model_sources src/izg TILERAST_IZG_MODEL_SOURCES)
file(READ parts/highway-licence.txt highway_licence)

set(entry ${PROJECT_BINARY_DIR}/izg-entry)
file(MAKE_DIRECTORY ${entry})
foreach(name gpu.cpp prepareModel.cpp)
  set(outline ${CMAKE_CURRENT_BINARY_DIR}/${name}.outline)
  configure_file(parts/${name}.in ${outline} @ONLY)
  # parts/ comes first, to replace <tilerast/izg.hpp>.
  add_custom_command(OUTPUT ${entry}/${name}
    COMMAND tilerast_izg_paste ${outline} ${entry}/${name} ${outline}.d ${TILERAST_HIGHWAY_INCLUDE_DIR}
      ${CMAKE_CURRENT_SOURCE_DIR}/parts ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src
      ${PROJECT_SOURCE_DIR}/src/izg
    DEPENDS tilerast_izg_paste ${outline} DEPFILE ${outline}.d VERBATIM)
endforeach()
add_custom_command(OUTPUT ${entry}/proj.zip
  COMMAND ${CMAKE_COMMAND} -E tar cf proj.zip --format=zip gpu.cpp prepareModel.cpp
  DEPENDS ${entry}/gpu.cpp ${entry}/prepareModel.cpp WORKING_DIRECTORY ${entry} VERBATIM)
add_custom_target(izg-entry DEPENDS ${entry}/proj.zip)
