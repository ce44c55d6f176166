# The airbandit core, for add_subdirectory, for `cmake --install`, and as a component of ESP-IDF.

if(ESP_PLATFORM)
  idf_component_register(SRCS "airbandit.c" INCLUDE_DIRS ".")
  target_compile_options(${COMPONENT_LIB} PRIVATE -fno-fast-math -ffp-contract=off)
  return()
endif()

cmake_minimum_required(VERSION 3.13...3.25)
project(airbandit VERSION @VERSION@ LANGUAGES C)
include("${CMAKE_CURRENT_LIST_DIR}/airbandit-config.cmake")

# What is installed is the source, so that one copy serves every toolchain.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  install(FILES airbandit.c airbandit.h airbandit_runtime.h airbandit-config.cmake airbandit-config-version.cmake
          DESTINATION share/airbandit)
endif()
