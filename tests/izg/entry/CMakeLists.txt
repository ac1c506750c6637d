# The acceptance tests on the generated entry. It is built as the course builds it by default: C++17, unoptimized,
# and with nothing of the library on the include path but the course's declarations.
set(headers ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers}/tilerast)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include/tilerast/izg ${headers}/tilerast/izg SYMBOLIC)

set(entry ${PROJECT_BINARY_DIR}/izg-entry/gpu.cpp ${PROJECT_BINARY_DIR}/izg-entry/prepareModel.cpp)
set_source_files_properties(${entry} PROPERTIES GENERATED ON)
get_directory_property(framework DIRECTORY ${PROJECT_SOURCE_DIR}/src/izg DEFINITION TILERAST_IZG_FRAMEWORK_SOURCES)
list(TRANSFORM framework PREPEND ${PROJECT_SOURCE_DIR}/src/izg/)

find_package(glm REQUIRED)
find_package(Threads REQUIRED)
add_executable(izg_entry_acceptance
  ${entry} ${framework} bridge.cpp ../acceptance_main.cpp $<TARGET_OBJECTS:tilerast_izg_acceptance>)
add_dependencies(izg_entry_acceptance izg-entry)
set_target_properties(izg_entry_acceptance PROPERTIES CXX_STANDARD 17)
target_compile_options(izg_entry_acceptance PRIVATE -O0)
target_include_directories(izg_entry_acceptance PRIVATE . ${headers} ${PROJECT_SOURCE_DIR}/src/izg/acceptance/include)
target_link_libraries(izg_entry_acceptance PRIVATE glm::glm Threads::Threads)
add_test(NAME izg_entry_acceptance COMMAND izg_entry_acceptance)
