target_sources(
  lcsdd_problems
  PRIVATE captions.cpp
          consistency.cpp
          cut.cpp
          dot.cpp
          graph.cpp
          json_fields.cpp
          json_reader.cpp
          json_writer.cpp
          picture.cpp
          reduce.cpp
          statistics.cpp)
