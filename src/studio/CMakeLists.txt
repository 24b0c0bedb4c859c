# The live editor. Only this folder needs cpp-httplib and nlohmann-json.
find_package(nlohmann_json REQUIRED)
find_package(httplib CONFIG QUIET)
if(TARGET httplib::httplib)
  set(httplib_target httplib::httplib)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(cpp_httplib REQUIRED IMPORTED_TARGET cpp-httplib)
  set(httplib_target PkgConfig::cpp_httplib)
endif()

add_library(frond_studio STATIC)
frond_defaults(frond_studio)
frond_sources(frond_studio .)
target_link_libraries(frond_studio
  PUBLIC frond::frond
  PRIVATE ${httplib_target} nlohmann_json::nlohmann_json Threads::Threads)

# The page may name a built-in device and nothing else, since any other name would be read as a file.
file(GLOB device_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/plot/device/builtin/*.device")
list(TRANSFORM device_files REPLACE ".*/(.*)\\.device$" "\\1" OUTPUT_VARIABLE device_names)
list(JOIN device_names " " device_names)
target_compile_definitions(frond_studio PRIVATE FROND_DEVICE_NAMES="${device_names}")

file(GLOB_RECURSE page_files CONFIGURE_DEPENDS page/*.html page/*.css page/*.js page/*.svg)
frond_embed(frond_studio embedded_studio_page page ${page_files})
