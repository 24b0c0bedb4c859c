# What all of our own targets have in common.

# frond_sources(TARGET FOLDERS...) adds every .cpp file in and below the folders. With FROND_UNITY, the files of one
# folder are compiled together.
function(frond_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    target_sources(${target} PRIVATE ${files})
    foreach(file IN LISTS files)
      get_filename_component(group "${file}" DIRECTORY)
      file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${group}")
      string(MAKE_C_IDENTIFIER "${group}" group)
      set_source_files_properties("${file}" PROPERTIES UNITY_GROUP "${group}")
    endforeach()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FROND_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

function(frond_defaults target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src")
  # Designated initialisers leave the other members at their defaults on purpose. Without contraction into fused
  # multiply-adds, every instruction set rounds alike.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno $<$<BOOL:${FROND_WERROR}>:-Werror>)
  # When it optimises, GCC 12 sees overlapping copies inside sound uses of std::string.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  # GCC takes a source in a unity build for a header, where a member of a file-local type would be a fault.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND FROND_UNITY)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()

# frond_precompile(TARGET HEADERS...) speeds up builds that compile file by file.
function(frond_precompile target)
  if(NOT FROND_UNITY)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <cmath> <filesystem> <functional> <map> <memory> <optional> <span> <string> <unordered_map> <vector>
      ${ARGN})
  endif()
endfunction()
