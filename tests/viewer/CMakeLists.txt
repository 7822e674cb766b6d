gossipref_tests(gossipref::runs)

# The sanitizers have nothing to say about JavaScript, and the tests above cover the C++.
if(NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  add_test(NAME Viewer.InChromium
           COMMAND node "${CMAKE_CURRENT_SOURCE_DIR}/browser_test.js" $<TARGET_FILE:gossipref>)
  add_test(NAME Viewer.DebuggingInChromium
           COMMAND node "${CMAKE_CURRENT_SOURCE_DIR}/debugging_test.js" $<TARGET_FILE:gossipref>)
  add_test(NAME Viewer.FaultsInChromium
           COMMAND node "${CMAKE_CURRENT_SOURCE_DIR}/faults_test.js" $<TARGET_FILE:gossipref>)
  set_tests_properties(Viewer.InChromium Viewer.DebuggingInChromium Viewer.FaultsInChromium
                       PROPERTIES TIMEOUT 900 LABELS slow COST 10)
endif()
