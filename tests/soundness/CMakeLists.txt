add_executable(write_runs write_runs.c)
target_link_libraries(write_runs PRIVATE katlint_verify katlint_frontend)

set(katlint $<TARGET_FILE:katlint>)
katlint_test(soundness_mutants ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/mutate.py
             ${katlint} $<TARGET_FILE:write_runs> --most 4 ${PROJECT_SOURCE_DIR}/tests/cases/memory)
katlint_test(soundness_patterns ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/plant.py
             --patterns-only)

find_program(JUDGE_GCC gcc ${required})
find_program(JUDGE_CLANG clang-19 ${required})
if(JUDGE_GCC AND JUDGE_CLANG)
  katlint_test(soundness_judge ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/judge.py
               ${katlint} --reproducers 10)
else()
  message(STATUS "The judge is left out. On Debian: apt-get install clang-19 libclang-rt-19-dev")
endif()
