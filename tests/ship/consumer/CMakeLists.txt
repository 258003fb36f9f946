cmake_minimum_required(VERSION 3.13)
project(consumer C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(PANEL35 REQUIRED IMPORTED_TARGET libpanel35)

add_executable(hello hello.c)
target_link_libraries(hello PkgConfig::PANEL35)
