cmake_minimum_required(VERSION 3.20)
project(battery LANGUAGES C)

find_package(katlint REQUIRED)

add_executable(battery main.c gauge.c)
target_compile_definitions(battery PRIVATE FULL_MILLIVOLTS=4200)
katlint_check(battery)
