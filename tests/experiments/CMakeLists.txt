gossipref_tests(gossipref::experiments nlohmann_json::nlohmann_json)

if(NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  add_test(NAME Report.InChromium
           COMMAND node "${CMAKE_CURRENT_SOURCE_DIR}/report_page_test.js" $<TARGET_FILE:gossipref>)
  set_tests_properties(Report.InChromium PROPERTIES TIMEOUT 900 LABELS slow COST 10)
endif()
