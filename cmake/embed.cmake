# frond_embed(TARGET FUNCTION FOLDER FILES...) compiles the files into TARGET, named by their paths from FOLDER, as
#   std::span<const frond::EmbeddedFile> frond::FUNCTION();
# The build runs this same file as a script to write the source.
if(CMAKE_SCRIPT_MODE_FILE)
  set(entries "")
  set(count 0)
  foreach(file IN LISTS FILES)
    file(RELATIVE_PATH name "${FOLDER}" "${file}")
    file(READ "${file}" hex HEX)
    file(SIZE "${file}" size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND entries "      {\"${name}\", {\"${escaped}\", ${size}}},\n")
    math(EXPR count "${count} + 1")
  endforeach()
  file(WRITE "${OUTPUT}"
    "#include <array>\n\n#include \"base/embedded.hpp\"\n\nnamespace frond {\n"
    "std::span<const EmbeddedFile> ${FUNCTION}() {\n"
    "  static constexpr std::array<EmbeddedFile, ${count}> files{{\n${entries}  }};\n  return files;\n}\n}\n")
  return()
endif()

function(frond_embed target function folder)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DFILES=${ARGN}"
            "-DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${folder}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endfunction()
