# Two targets, so that whatever is compared with the rules can link the records without them.
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
gossipref_library(records draws.cpp records.cpp scenario.cpp steps.cpp validate.cpp)
target_include_directories(gossipref_records SYSTEM PRIVATE "${RANDOM123_INCLUDE_DIR}")

gossipref_library(reference
  coins.cpp exchanges.cpp fixed.cpp paper_plans.cpp plan_builder.cpp plans.cpp practical_plans.cpp
  primitives.cpp proved_plans.cpp simulation.cpp baselines/lengths.cpp baselines/rules.cpp)
target_link_libraries(gossipref_reference PUBLIC gossipref::records)
