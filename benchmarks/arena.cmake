gossipref_benchmark(arena gossipref::properties nlohmann_json::nlohmann_json)
target_compile_definitions(benchmark_arena PRIVATE GOSSIPREF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
