file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(traces ${sources})
target_link_libraries(gossipref_traces
  PUBLIC gossipref::reference gossipref::invariants gossipref::support
  PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
foreach(asset page.html page.css played.js run.js layout.js paint.js stage.js curves.js panels.js
        link-list.js cause.js node-calls.js node-panel.js address.js controls.js)
  gossipref_embed(gossipref_traces "${CMAKE_CURRENT_SOURCE_DIR}/viewer/${asset}")
endforeach()
