gossipref_library(fast
  big_array.cpp chance.cpp cluster_steps.cpp clustering.cpp engine.cpp fan_in.cpp gossip_step.cpp
  joining_steps.cpp median_step.cpp memory_needed.cpp merging_steps.cpp random_calls.cpp
  rumor_steps.cpp sieve.cpp split.cpp sprint_steps.cpp cluster_counts.cpp team.cpp world.cpp)
target_link_libraries(gossipref_fast PUBLIC gossipref::records PRIVATE gossipref::support Threads::Threads)
# It works on raw memory, so it keeps the checks that the usual sanitizer build leaves out.
target_compile_options(gossipref_fast PRIVATE $<$<CONFIG:Sanitize>:-fsanitize=undefined>)
gossipref_kernels(gossipref_fast plain_lanes.cpp bit_lanes.cpp philox_lanes.cpp)
