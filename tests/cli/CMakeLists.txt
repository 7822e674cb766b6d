gossipref_tests(gossipref::runs nlohmann_json::nlohmann_json)
