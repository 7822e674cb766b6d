# libmd, for SHA-256, has no CMake package of its own. Our installed package reads this file too.
find_path(GOSSIPREF_MD_INCLUDE_DIR sha2.h)
find_library(GOSSIPREF_MD_LIBRARY md)
if(GOSSIPREF_MD_INCLUDE_DIR AND GOSSIPREF_MD_LIBRARY AND NOT TARGET gossipref::md)
  add_library(gossipref::md UNKNOWN IMPORTED)
  set_target_properties(gossipref::md PROPERTIES IMPORTED_LOCATION "${GOSSIPREF_MD_LIBRARY}"
                        INTERFACE_INCLUDE_DIRECTORIES "${GOSSIPREF_MD_INCLUDE_DIR}")
endif()
