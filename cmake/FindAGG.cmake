# Finds Anti-Grain Geometry, which has no CMake package, and defines AGG::AGG. It is installed with frond's package.
find_path(AGG_INCLUDE_DIR agg_basics.h PATH_SUFFIXES agg2 agg)
find_library(AGG_LIBRARY NAMES agg_pic agg)
mark_as_advanced(AGG_INCLUDE_DIR AGG_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(AGG REQUIRED_VARS AGG_LIBRARY AGG_INCLUDE_DIR)

if(AGG_FOUND AND NOT TARGET AGG::AGG)
  add_library(AGG::AGG UNKNOWN IMPORTED)
  set_target_properties(AGG::AGG PROPERTIES
    IMPORTED_LOCATION "${AGG_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${AGG_INCLUDE_DIR}")
endif()
