# Only scripts/prove builds this, since it needs the extracted specification to run.
add_executable(proofs_tie EXCLUDE_FROM_ALL tie.cpp chances.cpp)
gossipref_compile_settings(proofs_tie)
target_compile_options(proofs_tie PRIVATE -O1)
target_link_libraries(proofs_tie PRIVATE gossipref::lowerbound gossipref::runs planted fmt::fmt)
set_target_properties(proofs_tie PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
