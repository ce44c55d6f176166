# For find_package(airbandit). Defines airbandit::airbandit, which is compiled with the caller's own toolchain.

if(TARGET airbandit::airbandit)
  return()
endif()

if(NOT CMAKE_C_COMPILER_LOADED)
  enable_language(C)
endif()

add_library(airbandit STATIC "${CMAKE_CURRENT_LIST_DIR}/airbandit.c")
add_library(airbandit::airbandit ALIAS airbandit)
target_include_directories(airbandit PUBLIC "${CMAKE_CURRENT_LIST_DIR}")
set_target_properties(airbandit PROPERTIES C_STANDARD 99)

# The simulator's bits need each operation rounded on its own. Clang's -fno-fast-math undoes the other, so it is first.
if(MSVC)
  target_compile_options(airbandit PRIVATE /fp:strict)
elseif(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(airbandit PRIVATE "SHELL:-fno-fast-math -ffp-contract=off")
endif()
